package org.ulamdb.files.access;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.ulamdb.files.FileFixture;
import org.ulamdb.store.StoreSql;

/** Which files a pattern matches. */
class GlobTest extends FileFixture {
  @BeforeEach
  void makeTree() throws IOException {
    for (String name :
        List.of(
            "data/a1.csv",
            "data/b2.csv",
            "data/.a1.csv",
            "data/.ipynb_checkpoints/c.csv",
            "data/y/d.csv",
            "data/y/z/e.csv",
            "elsewhere/deep/f.csv",
            "[old]/{g}.csv")) {
      file(name, "n\n1\n");
    }
    link("data/linked", "../elsewhere");
    link("data/latest", "y");
    link("data/y/up", "../..");
    link("elsewhere/deep/back", "../../data");
  }

  private void link(String name, String target) throws IOException {
    Files.createSymbolicLink(folder.resolve(name), Path.of(target));
  }

  private String names(String pattern) {
    return rows(
        "(SELECT filename FROM read_csv(" + StoreSql.text(pattern) + ", filename => true))");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          data/*.csv                | a1 b2
          data/.*.csv               | .a1
          data/**/*.csv             | a1 b2 linked/deep/f y/d y/z/e
          data/**                   | a1 b2 linked/deep/f y/d y/z/e
          data/**/**/e.csv          | y/z/e
          data/**/z/*.csv           | y/z/e
          data/**.csv               | a1 b2
          data/*/*.csv              | latest/d y/d
          data/.ipynb_checkpoints/* | .ipynb_checkpoints/c
          data/.*/*.csv             | .ipynb_checkpoints/c
          data/./y/..//?1.csv       | a1
          data/[!a]*.csv            | b2
          data/[^a][[:digit:]].csv  | b2
          data/{a1,b2,c3}.csv       | a1 b2
          [old]/{g}*                | [old]/{g}
          """)
  void matchesAsAShellDoes(String pattern, String expected) {
    String names = names(folder + "/" + pattern).replace(folder + "/", "");
    assertThat(names.replaceAll("data/|\\.csv| /", "")).isEqualTo(expected);
  }

  /** The names key the draws. */
  @Test
  void spellsRelativeNamesInTheirShortestForm() {
    assertThat(names("./examples//data/birds*.csv")).startsWith("examples/data/birdstrikes.csv /");
  }

  @Test
  void losesNoFileWithoutAWord() throws IOException {
    link("data/gone.csv", "nowhere.csv");
    assertThat(error(path("data/*.csv"))).contains("gone.csv: it does not exist");
    assertThat(error(path("data/[a*.csv"))).contains("no valid pattern", "[[]");
  }
}
