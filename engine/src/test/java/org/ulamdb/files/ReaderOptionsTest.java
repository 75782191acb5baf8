package org.ulamdb.files;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class ReaderOptionsTest extends FileFixture {
  @Test
  void anOptionTakesAnyOfThreeSigns() {
    assertThat(
            rows(
                csv(
                    "x\n1;2\n",
                    "skip = 1",
                    "header := false",
                    "delim => ';'",
                    "null = '2'",
                    "auto_detect = true")))
        .isEqualTo("1|null");
    assertThat(error(csv("a\n1\n", "header = true", "HEADER = true"))).contains("twice");
    assertThat(error(csv("a\n1\n", "header = [true]"))).contains("called as read_csv(");
    assertThat(error(csv("a\n1\n", "delim = [';']"))).contains("one character");
    assertThat(error(csv("a\n1\n", "true"))).contains("called as read_csv(");
  }

  @Test
  void aReadersNameIsNotReserved() {
    assertThat(database.value("SELECT read_csv.a AS read_json FROM " + csv("a\n1\n")))
        .isEqualTo(1L);
  }

  @Test
  void aListIsReadInItsOrderAsOneTable() {
    String first = file("b.csv", "x,y\n1,2\n");
    file("a1.csv", "y,x\n3.5,4\n");
    String list = "read_csv([%s, %s])".formatted(first, path("a*.csv"));
    assertThat(rows(list)).isEqualTo("1|2.0 / 4|3.5");
    assertThat(error("read_csv([%s, %s])".formatted(first, path("*.csv")))).contains("b.csv twice");
    // The first rows of two files are two variables.
    database.run("CREATE OR REPLACE TABLE r AS SELECT Normal(0, 1) AS z FROM " + list);
    assertThat(
            database
                .run(
                    "SELECT COUNT(DISTINCT z) AS n FROM r WITH RESULTDISTRIBUTION MONTECARLO(3) WORLDS")
                .column("n"))
        .containsExactly(2L, 2L, 2L);
  }

  @Test
  void typesAreGivenByNameOrByPosition() {
    String text = "zip,Unit Price,n\n1234,1.50,7\n";
    assertThat(columns(csv(text, "types = {'zip': 'VARCHAR', unit_price: DECIMAL(6, 2)}")))
        .isEqualTo("zip VARCHAR, Unit Price DECIMAL(6,2), n BIGINT");
    assertThat(columns(csv(text, "dtypes = ['text', 'DECIMAL(6,2)']")))
        .isEqualTo("zip VARCHAR, Unit Price DECIMAL(6,2), n BIGINT");
    assertThat(columns(csv(text, "all_varchar = true", "types = {'n': 'INT'}")))
        .endsWith("VARCHAR, n INTEGER");
    assertThat(error(csv(text, "types = {'unit price': 'INTEGER'}"))).contains("line 2", "exactly");
    assertThat(error(csv(text, "types = {'zap': 'DATE'}"))).contains("Did you mean zip?");
    assertThat(error(csv(text, "types = {'zip': 'VARCHR'}"))).contains("Did you mean VARCHAR?");
    assertThat(error(csv(text, "types = ['INT) FROM t']"))).contains("must name a type");
    assertThat(error(csv(text, "types = ['INT', 'INT', 'INT', 'INT']")))
        .contains("lists 4 columns");
    assertThat(
            columns(
                "read_json(%s, types = {'n': 'DOUBLE'})".formatted(file("t.json", "{\"n\": 1}"))))
        .isEqualTo("n DOUBLE");
  }

  @Test
  void columnsAndNamesReplaceTheHeader() {
    assertThat(columns(csv("1,2\n", "columns = {'a': 'INTEGER', 'b': 'VARCHAR'}")))
        .isEqualTo("a INTEGER, b VARCHAR");
    assertThat(rows(csv("b,a\n1,2\n", "columns = {'a': 'INTEGER', 'b': 'VARCHAR'}")))
        .isEqualTo("2|1");
    assertThat(columns(csv("x,y\n1,2\n", "names = ['a']", "types = {'a': 'DOUBLE'}")))
        .isEqualTo("a DOUBLE, y BIGINT");
    assertThat(error(csv("Rome,Italy\nOslo,Norway\n", "names = ['city', 'land']")))
        .contains("header => false");
  }

  @Test
  void severalTextsMayStandForNull() {
    assertThat(rows(csv("a,b\n1,NA\n-,x\nNA,-\n", "nullstr = ['NA', '-']")))
        .isEqualTo("1|null / null|x / null|null");
  }
}
