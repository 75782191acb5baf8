package org.ulamdb.cli.script;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.nio.charset.Charset;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ScriptTextTest {
  private static final String TEXT = "-- A remark\nSELECT 'Córdoba';";

  private final List<String> warnings = new ArrayList<>();

  private String read(String text, String encoding) throws UsageException {
    return ScriptText.read(
            new ByteArrayInputStream(text.getBytes(Charset.forName(encoding))), warnings::add)
        .text();
  }

  @ParameterizedTest
  @CsvSource({
    "UTF-8, false",
    "UTF-8, true",
    "UTF-16LE, true",
    "UTF-16BE, true",
    "UTF-32LE, true",
    "windows-1252, false"
  })
  void readsUnicodeAndWesternText(String encoding, boolean marked) throws UsageException {
    assertThat(read((marked ? Character.toString(0xfeff) : "") + TEXT, encoding)).isEqualTo(TEXT);
  }

  @Test
  void evensOutLineEndsAndAccents() throws UsageException {
    assertThat(read(TEXT.replace("\n", "\r"), "UTF-8")).isEqualTo(TEXT);
    assertThat(read(TEXT.replace("\n", "\r\n"), "UTF-8")).isEqualTo(TEXT);
    assertThat(read(Normalizer.normalize(TEXT, Normalizer.Form.NFD), "UTF-8")).isEqualTo(TEXT);
  }

  @Test
  void saysWhichCodePageItTook() throws UsageException {
    read(TEXT, "UTF-8");
    assertThat(warnings).isEmpty();
    read(TEXT, "windows-1252");
    assertThat(warnings).singleElement().asString().contains("windows-1252", "Córdoba", "line 2");
  }

  @ParameterizedTest
  @CsvSource({"UTF-16LE", "UTF-16BE", "UTF-32LE"})
  void refusesWideTextWithoutAMark(String encoding) {
    assertThatThrownBy(() -> read(TEXT, encoding))
        .isInstanceOf(UsageException.class)
        .hasMessageEndingWith("at line 1. Save it as UTF-8.");
  }
}
