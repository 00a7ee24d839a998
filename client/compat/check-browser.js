// Shows the notice for browsers that are too old. They must be able to read this, so it is ES5 and not bundled.
(function () {
  var notice = document.getElementById("too-old");
  var floor = notice.getElementsByTagName("li");
  // Safari gained this in version 15. Every browser on iOS is Safari underneath, whatever it calls itself.
  var tooOld = !(window.CSS && CSS.supports && CSS.supports("aspect-ratio", "1"));
  var named = /(Chrome|Firefox)\/(\d+)/.exec(navigator.userAgent);
  var index, oldest;
  for (index = 0; named && index < floor.length; index++) {
    oldest = floor[index].innerHTML.split(" ");
    if (oldest[0] === named[1] && Number(named[2]) < Number(oldest[1])) tooOld = true;
  }
  if (tooOld) notice.removeAttribute("hidden");
  else notice.parentNode.removeChild(notice);
})();
