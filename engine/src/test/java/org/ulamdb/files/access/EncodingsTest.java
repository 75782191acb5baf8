package org.ulamdb.files.access;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.Charset;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.ulamdb.files.FileFixture;

/** How the bytes of a file become text. */
class EncodingsTest extends FileFixture {
  /** More rows than the first look at a file takes in. */
  private static final String MANY = "1,a\n".repeat(5000);

  private String saved(String rows, String encoding) {
    return file("t.csv", ("id,name\n" + rows).getBytes(Charset.forName(encoding)));
  }

  /** Some versions of the detector take a column of Córdoba or of £5 for Chinese. */
  @ParameterizedTest
  @ValueSource(
      strings = {"Köln", "Córdoba", "£5 fee", "Straße", "5\u00a0kg", "Côte d’Ivoire", "a~{b"})
  void readsWesternTextOfAnyLength(String word) {
    for (String encoding : new String[] {"UTF-8", "windows-1252"}) {
      for (int count : new int[] {1, 10, 2000}) {
        String file = saved(("1," + word + "\n").repeat(count), encoding);
        assertThat(rows("(SELECT DISTINCT name FROM " + file + ")")).isEqualTo(word);
      }
    }
  }

  @Test
  void readsPoundsInWindows1252AsNumbers() {
    assertThat(rows(saved("1,£5\n2,£12.50\n3,£300\n4,£7\n", "windows-1252")))
        .isEqualTo("1|5.0 / 2|12.5 / 3|300.0 / 4|7.0");
  }

  @Test
  void saysWhichCodePageItTook() {
    assertThat(warnings(saved("1,Köln", "UTF-8"))).isEmpty();
    String file = saved("1,Köln", "windows-1252");
    assertThat(warnings(file))
        .singleElement()
        .asString()
        .contains("windows-1252", "\"Köln\" at line 2");
    assertThat(warnings("read_csv(" + file + ", encoding => 'cp1252')")).isEmpty();
    file = saved("1,Москва", "windows-1251");
    assertThat(rows(file)).isEqualTo("1|Москва");
    assertThat(warnings(file)).singleElement().asString().contains("windows-1251");
  }

  @ParameterizedTest
  @CsvSource({
    "windows-1250, Dvořák",
    "windows-1250, Łódź",
    "windows-1254, Şişli",
    "IBM850, Köln",
    "GBK, 北京"
  })
  void theOptionOverridesTheDetector(String encoding, String word) {
    String file = saved("1,a\n2," + word, encoding);
    assertThat(warnings(file)).singleElement().asString().contains("line 3", "encoding =>");
    assertThat(rows("read_csv(%s, encoding => '%s')".formatted(file, encoding)))
        .isEqualTo("1|a / 2|" + word);
  }

  @ParameterizedTest
  @ValueSource(strings = {"utf-16le", "utf-16be"})
  void asksForUtf16WithoutAMark(String encoding) {
    String file = saved("1,Köln", encoding);
    assertThat(error(file)).contains("zero byte", encoding);
    assertThat(rows("read_csv(%s, encoding => '%s')".formatted(file, encoding)))
        .isEqualTo("1|Köln");
  }

  @Test
  void findsAnEncodingFarDownTheFile() {
    assertThat(rows(saved(MANY + "2,Köln", "windows-1252"))).endsWith("2|Köln");
  }

  @Test
  void reportsBytesThatDoNotDecode() {
    byte[] mixed = ("id,name\n" + "1,Köln\n".repeat(5000) + "3,K?ln").getBytes(UTF_8);
    mixed[mixed.length - 3] = (byte) 0xf6;
    assertThat(error(file("t.csv", mixed))).contains("not valid UTF-8 text at line 5002");
    assertThat(error("read_csv(" + saved("1,Köln", "windows-1252") + ", encoding => 'utf-8')"))
        .contains("not valid UTF-8 text at line 2");
  }
}
