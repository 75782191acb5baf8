package org.ulamdb.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.nio.charset.Charset;
import java.text.Normalizer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ScriptTest {
  private static final String TEXT = "-- A remark\nSELECT 'Córdoba';";

  private static String read(String text, String encoding) throws WrongCallException {
    return Script.read(new ByteArrayInputStream(text.getBytes(Charset.forName(encoding)))).text();
  }

  @ParameterizedTest
  @CsvSource({
    "UTF-8, false",
    "UTF-8, true",
    "UTF-16LE, true",
    "UTF-16BE, true",
    "UTF-16LE, false",
    "UTF-16BE, false",
    "UTF-32LE, true",
    "windows-1252, false"
  })
  void readsUnicodeAndWesternText(String encoding, boolean marked) throws WrongCallException {
    assertThat(read((marked ? Character.toString(0xfeff) : "") + TEXT, encoding)).isEqualTo(TEXT);
  }

  @Test
  void evensOutLineEndsAndAccents() throws WrongCallException {
    assertThat(read(TEXT.replace("\n", "\r"), "UTF-8")).isEqualTo(TEXT);
    assertThat(read(TEXT.replace("\n", "\r\n"), "UTF-8")).isEqualTo(TEXT);
    assertThat(read(Normalizer.normalize(TEXT, Normalizer.Form.NFD), "UTF-8")).isEqualTo(TEXT);
  }

  @ParameterizedTest
  @CsvSource({"windows-1250, Dvořák, 2", "windows-1251, Москва, 2", "UTF-32LE, Oslo, 1"})
  void refusesOtherEncodingsWithTheLine(String encoding, String word, int line) {
    assertThatThrownBy(() -> read(TEXT.replace("Córdoba", word), encoding))
        .isInstanceOf(WrongCallException.class)
        .hasMessageEndingWith("at line " + line + ". Save it as UTF-8.");
  }
}
