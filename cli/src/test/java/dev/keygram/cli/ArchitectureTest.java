package dev.keygram.cli;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.Architectures.layeredArchitecture;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import org.jspecify.annotations.NullMarked;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ArchitectureTest {
  /** Every class that ships. */
  static final JavaClasses CLASSES =
      new ClassFileImporter()
          .withImportOption(
              place -> !place.contains("/test-classes/") && !place.contains("-tests.jar"))
          .importPackages("dev.keygram");

  @Test
  void modulesDependOneWay() {
    layeredArchitecture()
        .consideringOnlyDependenciesInLayers()
        .layer("proto")
        .definedBy("dev.keygram.v1..", "dev.keygram.proto..")
        .layer("formats")
        .definedBy("dev.keygram.formats..")
        .layer("typing")
        .definedBy("dev.keygram.typing..")
        .layer("server")
        .definedBy("dev.keygram.server..")
        .layer("client")
        .definedBy("dev.keygram.client..")
        .layer("loadtest")
        .definedBy("dev.keygram.loadtest..")
        .layer("cli")
        .definedBy("dev.keygram.cli..")
        .whereLayer("proto")
        .mayOnlyBeAccessedByLayers("server", "client", "loadtest", "cli")
        .whereLayer("formats")
        .mayOnlyBeAccessedByLayers("typing", "server", "loadtest", "cli")
        .whereLayer("typing")
        .mayOnlyBeAccessedByLayers("server", "loadtest", "cli")
        .whereLayer("server")
        .mayOnlyBeAccessedByLayers("loadtest", "cli")
        .whereLayer("client")
        .mayOnlyBeAccessedByLayers("loadtest", "cli")
        .whereLayer("loadtest")
        .mayOnlyBeAccessedByLayers("cli")
        .whereLayer("cli")
        .mayNotBeAccessedByAnyLayer()
        .check(CLASSES);
  }

  @ParameterizedTest
  @ValueSource(strings = {"formats.internal", "typing.internal", "server.internal", "loadtest"})
  void soDoThePackagesWithinThem(String parent) {
    slices().matching("dev.keygram." + parent + ".(*)").should().beFreeOfCycles().check(CLASSES);
  }

  @Test
  void thePlainLibrariesKnowNothingOfGrpc() {
    noClasses()
        .that()
        .resideInAnyPackage("dev.keygram.formats..", "dev.keygram.typing..")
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
