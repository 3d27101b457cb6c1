// Checks what the standalone project printed: the model's size, and a flag on the fifth word.
String output = new File(basedir, 'build.log').getText('UTF-8')
assert output =~ /(?m)^4 \[from\b/
long bytes = (output =~ /(?m)^(\d+) bytes/)[0][1] as long
assert bytes > 900_000 && bytes <= 1_000_000
