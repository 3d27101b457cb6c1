// Types a sentence at a server, a key at a time, with autocorrection: node keyboard.js [HOST:PORT]
const path = require('node:path');
const grpc = require('@grpc/grpc-js');
const loader = require('@grpc/proto-loader');

const proto = path.join(__dirname, '../../proto/src/main/proto/keygram/v1/keygram.proto');
const {KeygramService} = grpc.loadPackageDefinition(loader.loadSync(proto, {defaults: true})).keygram.v1;

const client = new KeygramService(process.argv[2] ?? 'localhost:50051', grpc.credentials.createInsecure());
const stream = client.type();
const responses = stream[Symbol.asyncIterator]();
let sequence = 0;

/** Sends a request, and returns the suggestions at the end of the text. */
async function send(request) {
  stream.write({...request, sequence: sequence++, query: {suggest: {}}});
  const {value: response} = await responses.next();
  if (response.refusal) {
    throw new Error(response.refusal.message);
  }
  return response.suggest;
}

async function main() {
  // Offsets count code points, so the text is kept as an array of them.
  const text = [];
  let strip = await send({open: {text: '', options: {omitSentenceEnd: true}}});
  for (const key of 'i dont know teh way ') {
    const request = {textEdit: {start: text.length, end: text.length, text: key}};
    if (key === ' ') {
      console.log(text.slice(strip.start).join(''), '->', strip.suggestions.map(each => each.text).join(', '));
      request.textEdit = {start: strip.start, end: strip.end, text: strip.onSpace + ' '};
      // A correction may split one word into two.
      const words = [strip.previousWord, ...strip.onSpace.split(' ')];
      request.events = words.slice(1).map((word, i) => ({committed: {previousWord: words[i], word}}));
      // When a join is on offer, the span starts with the word before, which was committed already.
      if (text.slice(strip.start).join('').startsWith(words[1] + ' ')) {
        request.events.shift();
      }
    }
    const edit = request.textEdit;
    text.splice(edit.start, edit.end - edit.start, ...edit.text);
    strip = await send(request);
  }
  console.log(text.join(''));
  stream.end();
  await responses.next();
  client.close();
}

main().catch(error => {
  console.error(error.message);
  process.exit(1);
});
