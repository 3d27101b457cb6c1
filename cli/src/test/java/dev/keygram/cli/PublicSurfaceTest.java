package dev.keygram.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.Lists;
import com.google.common.collect.Sets;
import com.google.common.collect.Streams;
import com.google.protobuf.Descriptors;
import com.tngtech.archunit.core.domain.JavaClass;
import dev.keygram.v1.KeygramProto;
import java.io.IOException;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Type;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;

/**
 * Holds the Java API, the protocol and the command line to the lists in {@code api/}. A line there
 * is a promise, so it is never changed or removed. A new public thing fails here too, until its
 * line is added.
 */
class PublicSurfaceTest {
  private static void assertKept(String list, Stream<String> lines) throws IOException {
    SortedSet<String> present = lines.collect(Collectors.toCollection(TreeSet::new));
    Files.write(Path.of("target", list), present);
    Set<String> promised = new TreeSet<>(Files.readAllLines(Path.of("..", "api", list)));
    assertThat(Sets.difference(promised, present))
        .as("this change breaks what api/%s promises", list)
        .isEmpty();
    assertThat(Sets.difference(present, promised))
        .as("hide these, or promise them by copying cli/target/%s to api/", list)
        .isEmpty();
  }

  @Test
  void theJavaApiIsKept() throws IOException {
    List<String> lines =
        ArchitectureTest.CLASSES.stream()
            .filter(type -> !type.getPackageName().matches(".*\\.(v1|cli|spi|internal)(\\..*)?"))
            .map(JavaClass::reflect)
            .filter(PublicSurfaceTest::isPublic)
            .flatMap(PublicSurfaceTest::describe)
            .toList();
    assertThat(lines).noneMatch(line -> line.contains(".internal.") || line.contains(".spi."));
    assertKept("java.txt", lines.stream());
  }

  private static boolean isPublic(Class<?> type) {
    return Modifier.isPublic(type.getModifiers())
        && (type.getEnclosingClass() == null || isPublic(type.getEnclosingClass()));
  }

  private static Stream<String> describe(Class<?> type) {
    // A new abstract method breaks whoever implements the type, so they all share its line.
    List<String> required =
        Arrays.stream(type.getMethods())
            .filter(method -> Modifier.isAbstract(method.getModifiers()))
            .map(Method::getName)
            .sorted()
            .toList();
    return Streams.concat(
            Stream.of(type.toGenericString() + (required.isEmpty() ? "" : " requires " + required)),
            Stream.concat(
                    Stream.ofNullable(type.getGenericSuperclass()),
                    Arrays.stream(type.getGenericInterfaces()))
                .map(Type::getTypeName)
                .map(parent -> type.getName() + " is a " + parent)
                .filter(line -> !line.endsWith(".Object")),
            Arrays.stream(type.getConstructors()).map(constructor -> constructor.toGenericString()),
            Arrays.stream(type.getDeclaredMethods())
                .filter(PublicSurfaceTest::isOffered)
                .map(Method::toGenericString),
            Arrays.stream(type.getDeclaredFields())
                .filter(PublicSurfaceTest::isOffered)
                .map(field -> field.toGenericString()))
        .map(line -> line.replaceAll("^public |synchronized |java\\.(lang|util)\\.", ""));
  }

  private static boolean isOffered(Member member) {
    return Modifier.isPublic(member.getModifiers())
        && !member.isSynthetic()
        && !Set.of("equals", "hashCode", "toString").contains(member.getName());
  }

  @Test
  void theProtocolIsKept() throws IOException {
    Descriptors.FileDescriptor file = KeygramProto.getDescriptor();
    assertKept(
        "proto.txt",
        Streams.concat(
            Stream.of(
                "java "
                    + file.getOptions().getJavaPackage()
                    + " "
                    + file.getOptions().getJavaOuterClassname()
                    + " "
                    + file.getOptions().getJavaMultipleFiles()),
            file.getServices().stream()
                .flatMap(service -> service.getMethods().stream())
                .map(
                    rpc ->
                        "rpc "
                            + rpc.getFullName()
                            + (rpc.isClientStreaming() ? " stream " : " ")
                            + rpc.getInputType().getName()
                            + " returns"
                            + (rpc.isServerStreaming() ? " stream " : " ")
                            + rpc.getOutputType().getName()),
            file.getEnumTypes().stream().flatMap(PublicSurfaceTest::describe),
            file.getMessageTypes().stream().flatMap(PublicSurfaceTest::describe)));
  }

  private static Stream<String> describe(Descriptors.EnumDescriptor type) {
    return type.getValues().stream()
        .map(value -> "enum " + type.getName() + "." + value.getName() + " = " + value.getNumber());
  }

  private static Stream<String> describe(Descriptors.Descriptor message) {
    return Streams.concat(
        Stream.of("message " + message.getFullName()),
        message.getNestedTypes().stream().flatMap(PublicSurfaceTest::describe),
        message.getEnumTypes().stream().flatMap(PublicSurfaceTest::describe),
        message.getFields().stream()
            .map(
                field ->
                    "field "
                        + message.getName()
                        + "."
                        + field.getName()
                        + " = "
                        + field.getNumber()
                        + " "
                        + (field.isRepeated() ? "repeated " : "")
                        + field.getType()
                        + field.toProto().getTypeName()
                        + (field.getContainingOneof() == null
                            ? ""
                            : " in " + field.getContainingOneof().getName())));
  }

  @Test
  void theCommandLineIsKept() throws IOException {
    assertKept(
        "cli.txt",
        Main.wholeCommandLine().getSubcommands().entrySet().stream()
            .flatMap(
                command -> {
                  CommandSpec spec = command.getValue().getCommandSpec();
                  // A new required option breaks every old command line, so they all share the
                  // command's line.
                  return Stream.concat(
                      Stream.of(
                          command.getKey()
                              + " requires "
                              + spec.args().stream()
                                  .filter(ArgSpec::required)
                                  .map(ArgSpec::paramLabel)
                                  .sorted()
                                  .toList()
                              + " and takes "
                              + Lists.transform(spec.positionalParameters(), ArgSpec::arity)),
                      spec.optionsMap().entrySet().stream()
                          .map(
                              option ->
                                  command.getKey()
                                      + " "
                                      + option.getKey()
                                      + " takes "
                                      + option.getValue().arity()
                                      + (option.getValue().isMultiValue() ? ", repeated" : "")));
                }));
  }
}
