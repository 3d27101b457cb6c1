package dev.keygram.cli;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.base.Splitter;
import com.google.common.collect.Sets;
import com.tngtech.archunit.core.domain.Dependency;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.properties.HasName;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.lang.ArchCondition;
import com.tngtech.archunit.lang.ConditionEvents;
import com.tngtech.archunit.lang.SimpleConditionEvent;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.NullMarked;
import org.junit.jupiter.api.Test;
import picocli.CommandLine;

class ArchitectureTest {
  /** Every class that ships. */
  static final JavaClasses CLASSES =
      new ClassFileImporter()
          .withImportOption(
              place -> !place.contains("/test-classes/") && !place.contains("-tests.jar"))
          .importPackages("dev.keygram");

  /**
   * The modules whose classes each module may use, besides its own. The protocol's package is v1.
   */
  private static final Map<String, Set<String>> MAY_USE =
      Map.ofEntries(
          Map.entry("v1", Set.of()),
          Map.entry("transport", Set.of()),
          Map.entry("history", Set.of()),
          Map.entry("locales", Set.of()),
          Map.entry("formats", Set.of("locales")),
          Map.entry("starter", Set.of("formats")),
          Map.entry("typing", Set.of("locales", "formats", "history")),
          Map.entry("training", Set.of("locales", "formats", "typing")),
          Map.entry("evaluation", Set.of("formats", "typing")),
          Map.entry("server", Set.of("v1", "transport", "history", "formats", "typing")),
          Map.entry("client", Set.of("v1", "transport", "history")),
          Map.entry(
              "loadtest",
              Set.of("v1", "history", "formats", "typing", "evaluation", "server", "client")),
          Map.entry(
              "cli",
              Set.of(
                  "locales",
                  "v1",
                  "history",
                  "formats",
                  "starter",
                  "typing",
                  "training",
                  "evaluation",
                  "server",
                  "client",
                  "loadtest")));

  /**
   * The one type that internal packages may import from a package above them. It is a released
   * public enum, so it can't move, and it is both what the server's builder takes and what the
   * internal packages enforce.
   */
  private static final String LIMIT = "dev.keygram.server.Limit";

  private static final Pattern INTERNAL_NAME =
      Pattern.compile("dev\\.keygram\\.(\\w+)\\.internal\\b");

  private static String moduleOf(JavaClass type) {
    return Splitter.on('.').splitToList(type.getPackageName()).get(2);
  }

  /** Fails on each use of one of our classes by another for which the test holds. */
  private static void assertNoUse(BiPredicate<JavaClass, JavaClass> forbidden) {
    classes()
        .should(
            new ArchCondition<>("use only what they may") {
              @Override
              public void check(JavaClass user, ConditionEvents events) {
                for (Dependency use : user.getDirectDependenciesFromSelf()) {
                  JavaClass used = use.getTargetClass().getBaseComponentType();
                  if (used.getPackageName().startsWith("dev.keygram.")
                      && forbidden.test(user, used)) {
                    events.add(SimpleConditionEvent.violated(use, use.getDescription()));
                  }
                }
              }
            })
        .check(CLASSES);
  }

  /** Returns the hand-written Java files below a folder of the repository. */
  private static List<Path> sources(Path folder) throws IOException {
    try (Stream<Path> files = Files.walk(folder)) {
      return files.filter(file -> file.toString().endsWith(".java")).toList();
    }
  }

  @Test
  void modulesDependOneWay() {
    assertThat(CLASSES.stream().map(ArchitectureTest::moduleOf).distinct())
        .containsExactlyInAnyOrderElementsOf(MAY_USE.keySet());
    assertNoUse(
        (user, used) ->
            !moduleOf(user).equals(moduleOf(used))
                && !MAY_USE.get(moduleOf(user)).contains(moduleOf(used)));
  }

  @Test
  void noModuleUsesAnothersInternals() {
    assertNoUse(
        (user, used) ->
            used.getPackageName().contains(".internal") && !moduleOf(user).equals(moduleOf(used)));
  }

  /**
   * The sources show what the shipped classes do not: tests, benchmarks, examples and inlined
   * constants.
   */
  @Test
  void noSourceFileNamesAnotherModulesInternals() throws IOException {
    List<String> faults = new ArrayList<>();
    for (String module :
        Sets.union(
            Sets.difference(MAY_USE.keySet(), Set.of("v1")),
            Set.of("spark", "tools", "examples/java"))) {
      for (Path file : sources(Path.of("..", module, "src"))) {
        INTERNAL_NAME
            .matcher(Files.readString(file))
            .results()
            .filter(name -> !name.group(1).equals(module))
            .forEach(name -> faults.add(file + ": " + name.group()));
      }
    }
    assertThat(faults).isEmpty();
  }

  /** The job is built only on request, so its classes are not among those that are checked here. */
  @Test
  void onlyTheSparkModuleKnowsOfSpark() throws IOException {
    noClasses()
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("org.apache.spark..", "org.apache.hadoop..", "dev.keygram.spark..")
        .check(CLASSES);
    assertThat(System.getProperty("java.class.path")).doesNotContain("spark-core", "hadoop-client");
    Pattern imported = Pattern.compile("import (?:static )?dev\\.keygram\\.(\\w+)");
    for (Path file : sources(Path.of("..", "spark", "src"))) {
      assertThat(imported.matcher(Files.readString(file)).results().map(name -> name.group(1)))
          .as(file.toString())
          .isSubsetOf("locales", "formats", "training", "spark");
    }
  }

  @Test
  void packagesFormNoCycle() {
    slices()
        .matching("dev.keygram.(**)")
        .should()
        .beFreeOfCycles()
        .ignoreDependency(
            JavaClass.Predicates.resideInAPackage("..server.internal.."),
            HasName.Predicates.name(LIMIT))
        .check(CLASSES);
  }

  @Test
  void noInternalPackageUsesOneAboveIt() {
    assertNoUse(
        (user, used) ->
            user.getPackageName().contains(".internal")
                && user.getPackageName().startsWith(used.getPackageName() + ".")
                && !used.getName().equals(LIMIT));
  }

  @Test
  void noLibraryNamesAnOptionOfTheCommand() throws IOException {
    Pattern option =
        Pattern.compile(
            Main.wholeCommandLine().getSubcommands().values().stream()
                .flatMap(command -> command.getCommandSpec().options().stream())
                .map(CommandLine.Model.OptionSpec::longestName)
                // An equals sign marks the options of other toolkits' converters.
                .collect(Collectors.joining("|", "(", ")(?![\\w=-])|`keygram ")));
    for (String module : Sets.difference(MAY_USE.keySet(), Set.of("v1", "cli"))) {
      for (Path file : sources(Path.of("..", module, "src", "main"))) {
        assertThat(Files.readAllLines(file))
            .as(file.toString())
            .noneMatch(line -> option.matcher(line).find());
      }
    }
  }

  @Test
  void thePlainLibrariesKnowNothingOfGrpc() {
    noClasses()
        .that()
        .resideInAnyPackage(
            "dev.keygram.formats..",
            "dev.keygram.starter..",
            "dev.keygram.typing..",
            "dev.keygram.training..",
            "dev.keygram.evaluation..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("io.grpc..", "com.google.protobuf..")
        .check(CLASSES);
  }

  @Test
  void eachPackageHasATourAndStatesItsNullness() {
    assertThat(
            CLASSES.stream()
                .map(JavaClass::getPackage)
                .distinct()
                .filter(
                    found ->
                        !found.getName().equals("dev.keygram.v1")
                            && !found.isAnnotatedWith(NullMarked.class)))
        .isEmpty();
  }
}
