// Loaded into a server with --import. Its sockets then carry 2 MB a second, and whatever waits does so in the
// server's own queue. That is nearly so on a real network, while loopback's buffers swallow several keyframes.

import { Socket } from "node:net";

const BYTES_PER_MS = 2000;
const { _write: write, _writev: writeMany } = Socket.prototype;

Socket.prototype._write = function (chunk, ...rest) {
  setTimeout(() => write.call(this, chunk, ...rest), chunk.length / BYTES_PER_MS);
};

Socket.prototype._writev = function (writes, done) {
  const bytes = writes.reduce((sum, { chunk }) => sum + chunk.length, 0);
  setTimeout(() => writeMany.call(this, writes, done), bytes / BYTES_PER_MS);
};
