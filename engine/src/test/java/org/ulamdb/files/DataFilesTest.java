package org.ulamdb.files;

import static java.nio.charset.StandardCharsets.UTF_16;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.ulamdb.files.access.FileRequest;
import org.ulamdb.files.access.FileScanCache;
import org.ulamdb.store.Store;
import org.ulamdb.store.StoreConnection;

/** Paths, patterns, options, JSON and temporary copies. */
class DataFilesTest extends FileFixture {
  @ParameterizedTest
  @ValueSource(
      strings = {"a*.csv", "a?.csv", "a[b].csv", "a\\*.csv", "it's \"x\".csv", "n=7/%s $0.csv"})
  void takesTheNameOfAFileLiterally(String name) {
    file("ab.csv", "n\n2\n");
    assertThat(rows(file(name, "n\n1\n"))).isEqualTo("1");
  }

  @Test
  void takesHeadingsLiterally() {
    assertThat(columns(csv("c1,c0,\"it's \"\"x\"\" %s\"\n1,a,2\n")))
        .isEqualTo("c1 BIGINT, c0 VARCHAR, it's \"x\" %s BIGINT");
  }

  @Test
  void readsTheFilesOfAPatternAsOneTable() {
    file("k=1/a.csv", "n,day\n1,01/02/2024\n");
    file("k=2/b.csv", "Title\n\nDAY;n\n31/01/2024;2.5\n".getBytes(UTF_16));
    String pattern = path("*/*.csv");
    assertThat(rows(pattern)).isEqualTo("1.0|2024-02-01 / 2.5|2024-01-31");
    assertThat(rows("read_csv(" + pattern + ", filename => true)")).endsWith("k=2/b.csv");
    file("k=2/c.csv", "n\n3\n");
    assertThat(error(pattern)).contains("c.csv has no column day", "union_by_name => true");
    assertThat(rows("read_csv(" + pattern + ", union_by_name => true)")).endsWith("3.0|null");
  }

  @Test
  void widensTheTypesOfParquetFiles() {
    file("k=1/other", "");
    database.run("COPY (SELECT 1 AS n) TO " + path("k=1/a.parquet"));
    database.run("COPY (SELECT 2.5 AS n) TO " + path("k=1/b.parquet"));
    assertThat(rows(path("k=1/*.parquet"))).isEqualTo("1.0 / 2.5");
  }

  @Test
  void aRowsDrawsDependOnItsFilesNameAndItsPositionAlone() {
    String draws =
        "SELECT n, Normal(0, 1) AS x FROM %s WHERE n > 0 WITH RESULTDISTRIBUTION MONTECARLO(1) WORLDS"
            .formatted(path("*.csv"));
    file("b.csv", "n,m\n1,1\n2,2\n");
    file("c.csv", "n,m\n3,3\n");
    List<?> before = database.rows(draws);
    assertThat(database.run(draws).column("x")).hasSize(3).doesNotHaveDuplicates();
    file("a.csv", "n,m\n0,0\n");
    file("b.csv", "Title\n\nn;m\n1;1\n;\n2;2\n".getBytes(UTF_16));
    assertThat(database.rows(draws)).isEqualTo(before);
  }

  @Test
  void readsACleanFileInPlaceAndRemovesTheCopyOfAnother() {
    file("clean.csv", "a,b\r\n1,x\r\n");
    file("clean.json", "[{\"a\": 1}]");
    file("title.csv", "Title\n\na,b\n1,x\n");
    Path copy;
    try (Store store = Store.inMemory();
        StoreConnection connection = store.connect();
        DataFiles files = new DataFiles(connection, warning -> {}, () -> {})) {
      assertThat(scanned(files, "clean.csv")).isEqualTo(folder.resolve("clean.csv"));
      assertThat(scanned(files, "clean.json")).isEqualTo(folder.resolve("clean.json"));
      copy = scanned(files, "title.csv");
      assertThat(copy).hasContent("1,x");
    }
    assertThat(copy).doesNotExist();
  }

  @Test
  void remembersAFindingOnlyWhileItsFileIsUnchanged() {
    Path file = folder.resolve("t.csv");
    AtomicInteger passes = new AtomicInteger();
    Supplier<Optional<List<List<String>>>> pass =
        () -> Optional.of(List.of(List.of("pass " + passes.incrementAndGet())));
    file("t.csv", "1");
    FileScanCache later = new FileScanCache(() -> Instant.MAX);
    assertThat(later.of(file, "query", pass)).isEqualTo(later.of(file, "query", pass));
    file("t.csv", "1.5");
    assertThat(later.of(file, "query", pass)).contains(List.of(List.of("pass 2")));
    FileScanCache atOnce = new FileScanCache(() -> Instant.EPOCH);
    assertThat(atOnce.of(file, "query", pass)).isNotEqualTo(atOnce.of(file, "query", pass));
  }

  private Path scanned(DataFiles files, String name) {
    String scan = files.open(FileRequest.of(folder.resolve(name).toString()), false).scan(false);
    Matcher path = Pattern.compile("read_\\w+\\('([^']+)'").matcher(scan);
    assertThat(path.find()).isTrue();
    return Path.of(path.group(1));
  }

  @Test
  void knowsItsOptions() {
    assertThat(error(csv("a\n", "heder => true"))).contains("Did you mean header?");
    assertThat(error(csv("a\n", "ignore_errors => true"))).contains("no option ignore_errors");
    assertThat(error(csv("a\n", "skip => 'x'"))).contains("takes a whole number");
    assertThat(error(csv("a\n", "encoding => 'utf-9'"))).contains("name of an encoding");
    assertThat(error(csv("a\n", "delim => ';'", "sep => ','"))).contains("given twice");
    assertThat(error(csv("name\n", "text_columns => 'nme'"))).contains("Did you mean name?");
    assertThat(rows(csv("a\tb\n1\t2\n", "delim => '\\t'"))).isEqualTo("1|2");
  }

  @Test
  void saysWhyAFileCannotBeRead() {
    assertThat(error(path("none.csv"))).contains("none.csv: it does not exist");
    assertThat(error(path("*.csv"))).startsWith("No file matches");
    assertThat(error(path(""))).contains("is a folder");
    assertThat(error(file("t.xlsx", "PK\3\4"))).contains("workbook");
    assertThat(error(file("t.parquet", "a,b\n1,2\n3,4\n5,6\n"))).contains("t.parquet");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "[{'id':12345678901234567890123,'code':'12','day':'31.01.2024','x':1},\n{'x':1.234,'more':{'a':[1]}}]",
        "{'id':12345678901234567890123,'code':'12','day':'31.01.2024','x':1}\r\n\r\n{'x':1.234,'more':{'a':[1]}}",
        "// remark\n[{'id':12345678901234567890123,'code':'12','day':'31.01.2024','x':1},{'x':1.234,'more':{'a':[1]}},]"
      })
  void readsJsonInAnyShapeAndEncoding(String text) {
    String json = text.replace('\'', '"');
    for (String file : List.of(file("a.json", json), file("b.json", json.getBytes(UTF_16)))) {
      assertThat(columns(file))
          .isEqualTo("id DECIMAL(38,0), code VARCHAR, day DATE, x DOUBLE, more VARCHAR");
      assertThat(rows(file))
          .isEqualTo(
              "12345678901234567890123|12|2024-01-31|1.0|null / null|null|null|1.234|{\"a\":[1]}");
    }
  }

  @Test
  void reportsBadJsonWithItsLine() {
    assertThat(error(file("t.json", "[\n{\"a\": 1},\n{\"a\": 2},"))).startsWith("Line 3 ");
    assertThat(error(file("t.json", "{\"a\": 1}\n{\"a\": }\n"))).startsWith("Line 2 ");
    assertThat(error(file("t.json", "{\"a\": 1}\n{\"a\": 1, \"a\": 2}\n"))).startsWith("Line 2 ");
    assertThat(error(file("t.json", "[{\"a\": 1},\n2]"))).contains("Line 2 ", "no object");
    assertThat(error(file("t.json", "[{\"a\": \"01/02/2024\"}]"))).contains("line 1", "dateformat");
    assertThat(rows(file("t.json", "{\"a\": 1}\n{\"A\": 2}\n"))).isEqualTo("1|null / null|2");
  }
}
