// Types a sentence at a server, a word at a time: node type.js [HOST:PORT]
const path = require('node:path');
const grpc = require('@grpc/grpc-js');
const loader = require('@grpc/proto-loader');

const proto = path.join(__dirname, '../../proto/src/main/proto/keygram/v1/keygram.proto');
const {KeygramService} = grpc.loadPackageDefinition(loader.loadSync(proto, {defaults: true})).keygram.v1;

const client = new KeygramService(process.argv[2] ?? 'localhost:50051', grpc.credentials.createInsecure());
const words = 'I got a letter form my mother'.split(' ');
const scores = [];

const stream = client.type();
stream.on('data', response => {
  // This client only appends, so no earlier score ever moves.
  for (const {index, score} of response.changes) {
    scores[index] = score;
  }
});
stream.on('error', error => {
  console.error(error.message);
  process.exit(1);
});
stream.on('end', () => {
  scores.forEach(({log10Prob, flag}, index) =>
    console.log(log10Prob.toFixed(2), words[index] + (flag ? ` -> ${flag.suggestions.join(', ')}` : '')));
  client.close();
});

stream.write({sequence: 0, open: {options: {normalize: true, flags: true, omitSentenceEnd: true}}});
words.forEach((word, index) => stream.write({sequence: index + 1, edit: {start: index, end: index, tokens: [word]}}));
stream.end();
