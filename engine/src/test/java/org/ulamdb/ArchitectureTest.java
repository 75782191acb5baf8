package org.ulamdb;

import static com.tngtech.archunit.core.domain.JavaClass.Predicates.assignableTo;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.ImmutableListMultimap;
import com.google.common.collect.Multimap;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import com.tngtech.archunit.library.dependencies.SliceRule;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.ulamdb.sql.rel.Estimation;

class ArchitectureTest {
  /** A package uses only those in the layers below its own, and so none of its neighbours. */
  private static final List<List<String>> LAYERS =
      List.of(
          List.of("jdbc"),
          List.of("session"),
          List.of("method"),
          List.of("cluster"),
          List.of("plan"),
          List.of("sql", "rare"),
          List.of("catalog", "files", "lineage", "process", "estimate"),
          List.of("exec", "store"),
          List.of("aggregate"),
          List.of("function", "vg"),
          List.of("bundle"),
          List.of("random", "spi"));

  /** The methods that build on another. No other two know of each other. */
  private static final Multimap<String, String> BUILDS_ON =
      ImmutableListMultimap.of(
          "forecast", "sample", "evidence", "worlds", "evidence", "tail", "decision", "worlds");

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
  void noPackagesFormACycle() {
    slices().matching("org.ulamdb.(**)").should().beFreeOfCycles().check(ENGINE);
  }

  @Test
  void methodsAreIndependent() {
    SliceRule rule = slices().matching("org.ulamdb.method.(*)..").should().notDependOnEachOther();
    for (Map.Entry<String, String> pair : BUILDS_ON.entries()) {
      rule =
          rule.ignoreDependency(
              resideInAPackage("..method." + pair.getKey() + ".."),
              resideInAPackage("..method." + pair.getValue() + ".."));
    }
    rule.check(ENGINE);
  }

  /** A method's builder and plan node are in its own package, and its algorithms in those below. */
  @Test
  void algorithmsKnowNothingOfSql() {
    noClasses()
        .that()
        .resideInAPackage("org.ulamdb.method.*.*..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(packages(List.of("sql", "plan", "store", "grammar")))
        .check(ENGINE);
  }

  @Test
  void nothingOutsideAMethodKnowsItsPlanNode() {
    noClasses()
        .that()
        .resideOutsideOfPackage("org.ulamdb.method..")
        .should()
        .dependOnClassesThat(
            assignableTo(Estimation.class).and(resideInAPackage("org.ulamdb.method..")))
        .check(ENGINE);
  }

  @Test
  void noClassNameHasTwoMeanings() {
    assertThat(
            ENGINE.stream()
                .filter(JavaClass::isTopLevelClass)
                .map(JavaClass::getSimpleName)
                .filter(name -> !name.equals("package-info")))
        .doesNotHaveDuplicates();
  }

  @Test
  void onlyTheStoreUsesDuckDb() {
    checkUsers("org.duckdb..", List.of("store"));
  }

  @Test
  void onlyTheFrontEndUsesCalcite() {
    checkUsers(
        "org.apache.calcite..",
        List.of("jdbc", "session", "method", "cluster", "plan", "sql", "catalog"));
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
