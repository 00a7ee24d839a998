import { connect, type Socket } from "node:net";

/** Each read is dealt with before the next, so all connections share this. */
const READ_BUFFER = Buffer.alloc(256 * 1024);

export interface Answer {
  status: number;
  bytes: number;
  /** Empty unless it was asked for, or the status is an error. */
  body: Buffer[];
}

interface Exchange extends Answer {
  keepsBody: boolean;
  head: string;
  /** Absent until the head has arrived. */
  missing?: number;
  resolve(answer: Answer): void;
  reject(error: Error): void;
}

/**
 * Just enough HTTP/1.1 for answers that state their length, one request at a time. With Node's own client,
 * a school's downloads would cost the driver more than they cost the server.
 */
export class HttpConnection {
  private readonly socket: Socket;
  private exchange?: Exchange;

  constructor(host: string, port: number) {
    const callback = (length: number): boolean => {
      this.take(READ_BUFFER.subarray(0, length));
      return true;
    };
    this.socket = connect({ host, port, noDelay: true, onread: { buffer: READ_BUFFER, callback } })
      .on("error", (error) => this.exchange?.reject(error))
      .on("close", () => this.exchange?.reject(new Error("The server closed the connection.")));
  }

  send(request: string, keepsBody: boolean): Promise<Answer> {
    return new Promise((resolve, reject) => {
      this.exchange = { status: 0, bytes: 0, body: [], keepsBody, head: "", resolve, reject };
      this.socket.write(request, (error) => error && reject(error));
    });
  }

  close(): void {
    this.socket.destroy();
  }

  private take(chunk: Buffer): void {
    const { exchange } = this;
    if (!exchange) return;
    const content = exchange.missing === undefined ? readHead(exchange, chunk) : chunk;
    if (!content || exchange.missing === undefined) return;
    if (exchange.keepsBody || exchange.status !== 200) exchange.body.push(Buffer.from(content));
    exchange.missing -= content.length;
    if (exchange.missing > 0) return;
    this.exchange = undefined;
    exchange.resolve(exchange);
  }
}

/** Once the head is whole, gives what follows it in the chunk. */
function readHead(exchange: Exchange, chunk: Buffer): Buffer | undefined {
  const earlier = exchange.head.length;
  const blank = earlier === 0 ? chunk.indexOf("\r\n\r\n") : -1;
  exchange.head += chunk.toString("latin1", 0, blank < 0 ? chunk.length : blank + 4);
  const end = exchange.head.indexOf("\r\n\r\n");
  if (end < 0) return undefined;
  const length = /^content-length: (\d+)/im.exec(exchange.head.slice(0, end))?.[1];
  if (!length) exchange.reject(new Error(`Expected an answer with a Content-Length, got ${exchange.head}`));
  exchange.status = Number(exchange.head.slice(9, 12));
  exchange.bytes = exchange.missing = Number(length);
  return chunk.subarray(end + 4 - earlier);
}
