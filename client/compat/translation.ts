const isFont = (node: Node | null): boolean => node?.nodeName === "FONT";

/**
 * Keeps text live on a page that the browser translates. A translator swaps each text node for a `<font>`,
 * and Preact goes on updating the node that it knew. So that node is put back, emptied, beside its
 * translation. When Preact next changes the parent's content, the translations go and the text returns,
 * for the browser to translate anew.
 */
export function surviveTranslation(root: HTMLElement): void {
  /** The emptied nodes of each translated element, with their text. */
  const translated = new WeakMap<Node, Map<Text, string>>();

  const putBack = ({ target, removedNodes, nextSibling }: MutationRecord): void => {
    const emptied = translated.get(target) ?? new Map<Text, string>();
    translated.set(target, emptied);
    for (const node of removedNodes) {
      if (!(node instanceof Text) || node.parentNode || emptied.has(node)) continue;
      emptied.set(node, node.data);
      node.data = "";
      target.insertBefore(node, nextSibling?.parentNode === target ? nextSibling : null);
    }
  };

  const restore = (parent: Node): void => {
    const emptied = translated.get(parent);
    if (!emptied) return;
    translated.delete(parent);
    for (const child of [...parent.childNodes]) {
      if (isFont(child)) child.remove();
      else if (child instanceof Text) {
        child.data ||= emptied.get(child) ?? "";
        // Translators look for added nodes.
        parent.insertBefore(child, child.nextSibling);
      }
    }
  };

  const observer = new MutationObserver((records) => {
    const swapped = new Set(
      records.flatMap((record) => ([...record.addedNodes].some(isFont) ? record.target : [])),
    );
    const changed = new Set<Node>();
    for (const record of records.reverse()) {
      const { target, type } = record;
      if (swapped.has(target)) putBack(record);
      else if (type === "childList") {
        // "Show original" may swap a translation for a copy of the text, which would then show twice.
        if ([...record.removedNodes].some(isFont)) {
          for (const node of record.addedNodes)
            if (translated.get(target)?.has(node as Text) === false) (node as Text).remove();
        }
        changed.add(target);
      } else if (target.parentNode && !swapped.has(target.parentNode)) {
        translated.get(target.parentNode)?.delete(target as Text);
        changed.add(target.parentNode);
      }
    }
    changed.forEach(restore);
    observer.takeRecords();
  });
  observer.observe(root, { subtree: true, childList: true, characterData: true });
}
