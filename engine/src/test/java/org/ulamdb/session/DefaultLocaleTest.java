package org.ulamdb.session;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Locale;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.ulamdb.testing.TestDatabase;

/** Checks that nothing depends on the locale of the application that embeds the engine. */
class DefaultLocaleTest {
  private final Locale original = Locale.getDefault();

  @TempDir Path folder;

  @AfterEach
  void restoreLocale() {
    Locale.setDefault(original);
  }

  /** These have their own digits, a dotless i, a decimal comma and another calendar. */
  @ParameterizedTest
  @ValueSource(
      strings = {"ar-SA-u-nu-arab", "fa-IR", "tr-TR", "de-DE", "th-TH-u-ca-buddhist-nu-thai"})
  void answersAndMessagesAreTheSameEverywhere(String languageTag) {
    Locale.setDefault(Locale.forLanguageTag(languageTag));
    try (TestDatabase database = new TestDatabase()) {
      database.run(
          """
          CREATE TABLE ITEMS (ID INTEGER, PRICE DECIMAL(9, 2), SINCE DATE);
          INSERT INTO items VALUES (1, 1234.5, DATE '2024-01-31'), (2, 0.25, NULL);
          COPY items TO '%1$s';
          COPY items FROM '%1$s';
          """
              .formatted(folder.resolve("ITEMS.CSV")));
      assertThat(database.value("SELECT SUM(price) || ' ' || MIN(since) FROM items"))
          .isEqualTo("2469.50 2024-01-31");
      assertThat(
              database.value(
                  "SELECT mean FROM (SELECT SUM(BINOMIAL(id, 1)) FROM items"
                      + " WITH RESULTDISTRIBUTION MONTECARLO(10) SUMMARY)"))
          .isEqualTo(6.0);
      assertThat(database.error("INSERT INTO items VALUES (1, 2)"))
          .hasMessageContaining("2 values, for the 3 columns");
    }
  }
}
