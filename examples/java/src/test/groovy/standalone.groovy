// Checks what the standalone project printed: the model's size, and a flag on the fifth word.
String output = new File(localRepositoryPath, '../projects/standalone/build.log').getText('UTF-8')
assert output =~ /4 \[from\b/
long bytes = (output =~ /(\d+) bytes/)[0][1] as long
assert bytes > 900_000 && bytes <= 1_000_000

// Such a project does not inherit our managed versions, yet it must get one release of protobuf.
List<String> versions = []
new File(localRepositoryPath, 'com/google/protobuf').eachFileRecurse { file ->
  if (file.name.endsWith('.jar')) {
    versions << file.parentFile.name
  }
}
assert versions.unique().size() == 1
