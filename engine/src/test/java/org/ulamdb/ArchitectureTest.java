package org.ulamdb;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
  /** A package uses only those in the layers below its own, and so none of its neighbours. */
  private static final List<List<String>> LAYERS =
      List.of(
          List.of("jdbc"),
          List.of("session"),
          List.of("plan"),
          List.of("sql"),
          List.of("catalog"),
          List.of("expect"),
          List.of("tail", "durability", "forecast", "sample"),
          List.of("lineage", "inference"),
          List.of("exec", "store"),
          List.of("aggregate"),
          List.of("function", "vg", "stats"),
          List.of("bundle", "cluster"),
          List.of("random", "spi"));

  private static final JavaClasses ENGINE =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .withImportOption(location -> location.contains("/engine/target/classes/"))
          .importPackages("org.ulamdb");

  @Test
  void everyClassIsInALayer() {
    List<String> all = LAYERS.stream().flatMap(List::stream).toList();
    classes().should().resideInAnyPackage(packages(all)).check(ENGINE);
  }

  @Test
  void packagesUseOnlyLowerLayers() {
    List<String> notLower = new ArrayList<>();
    for (List<String> layer : LAYERS) {
      notLower.addAll(layer);
      for (String name : layer) {
        List<String> forbidden = notLower.stream().filter(other -> !other.equals(name)).toList();
        noClasses()
            .that()
            .resideInAnyPackage(packages(List.of(name)))
            .should()
            .dependOnClassesThat()
            .resideInAnyPackage(packages(forbidden))
            .allowEmptyShould(true)
            .check(ENGINE);
      }
    }
  }

  @Test
  void onlyTheStoreUsesDuckDb() {
    checkUsers("org.duckdb..", List.of("store"));
  }

  @Test
  void onlyTheFrontEndUsesCalcite() {
    checkUsers("org.apache.calcite..", List.of("jdbc", "session", "plan", "sql", "catalog"));
  }

  private static void checkUsers(String library, List<String> users) {
    noClasses()
        .that()
        .resideOutsideOfPackages(packages(users))
        .should()
        .dependOnClassesThat()
        .resideInAPackage(library)
        .check(ENGINE);
  }

  private static String[] packages(List<String> names) {
    return names.stream().map(name -> "org.ulamdb." + name + "..").toArray(String[]::new);
  }
}
