package org.ulamdb.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.nio.charset.Charset;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ScriptTest {
  private static final String TEXT = "SELECT 1;\r\nSELECT 'Córdoba';";

  private static Script read(String encoding, boolean marked) throws WrongCallException {
    String text = (marked ? Character.toString(0xfeff) : "") + TEXT;
    return Script.read(new ByteArrayInputStream(text.getBytes(Charset.forName(encoding))));
  }

  @ParameterizedTest
  @CsvSource({"UTF-8, false", "UTF-8, true", "UTF-16LE, true", "UTF-16BE, true"})
  void readsUnicode(String encoding, boolean marked) throws WrongCallException {
    assertThat(read(encoding, marked).text()).isEqualTo(TEXT);
  }

  @ParameterizedTest
  @CsvSource({"windows-1252, false, 2", "UTF-16LE, false, 1", "UTF-32LE, true, 1"})
  void refusesOtherEncodingsWithTheLine(String encoding, boolean marked, int line) {
    assertThatThrownBy(() -> read(encoding, marked))
        .isInstanceOf(WrongCallException.class)
        .hasMessageEndingWith("at line " + line + ". Save it as UTF-8.");
  }
}
