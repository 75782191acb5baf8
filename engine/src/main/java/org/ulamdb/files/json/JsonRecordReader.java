package org.ulamdb.files.json;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonFactoryBuilder;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.ulamdb.files.access.CellText;
import org.ulamdb.files.access.DataFile.Column;
import org.ulamdb.files.access.DataFile.Content;
import org.ulamdb.files.access.InputFile;
import org.ulamdb.spi.UlamException;
import org.ulamdb.store.StoreSql;

/**
 * Parses the objects of a JSON file in Java, which unlike the store knows the line where each
 * starts.
 */
final class JsonRecordReader implements Closeable {
  private static final JsonFactory JSON =
      new JsonFactoryBuilder()
          .enable(JsonReadFeature.ALLOW_JAVA_COMMENTS)
          .enable(JsonReadFeature.ALLOW_TRAILING_COMMA)
          .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
          .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
          .rootValueSeparator("\n")
          .build();

  private final InputFile file;
  private final JsonParser parser;

  JsonRecordReader(InputFile file, Charset charset) throws IOException {
    this.file = file;
    parser = JSON.createParser(file.reader(charset));
  }

  /**
   * Writes one object per line, with the keys of {@link StoreSql#column} and with numbers as
   * strings, which keeps all their digits.
   */
  List<Column> copy(OutputStream target) throws IOException {
    Map<String, Integer> keys = new LinkedHashMap<>();
    BitSet notOnlyStrings = new BitSet();
    try (JsonGenerator out = JSON.createGenerator(target)) {
      while (nextRecord()) {
        out.writeStartObject();
        boolean isObject = parser.hasToken(JsonToken.START_OBJECT);
        while (isObject && parser.nextToken() == JsonToken.FIELD_NAME) {
          int column = keys.computeIfAbsent(parser.currentName(), key -> keys.size());
          out.writeFieldName(StoreSql.column(column));
          JsonToken value = parser.nextToken();
          if (value.isNumeric()) {
            out.writeString(parser.getText());
          } else {
            out.copyCurrentStructure(parser);
          }
          if (value != JsonToken.VALUE_STRING && value != JsonToken.VALUE_NULL) {
            notOnlyStrings.set(column);
          }
        }
        out.writeEndObject();
      }
    } catch (JsonProcessingException e) {
      throw malformed(e);
    }
    List<Column> columns = new ArrayList<>();
    for (String name : CellText.names(List.copyOf(keys.keySet()))) {
      columns.add(
          Column.text(name, notOnlyStrings.get(columns.size()) ? Content.TEXT : Content.STRING));
    }
    return columns;
  }

  /** The line where a record starts. Records count from 1. */
  long lineOf(long record) throws IOException {
    for (long passed = 1; nextRecord() && passed < record; passed++) {
      parser.skipChildren();
    }
    return parser.currentTokenLocation().getLineNr();
  }

  /** Moves to the start of the next object, be it in an array or on its own. */
  private boolean nextRecord() throws IOException {
    JsonToken token = parser.nextToken();
    while (token == JsonToken.END_ARRAY
        || (token == JsonToken.START_ARRAY && parser.getParsingContext().getParent().inRoot())) {
      token = parser.nextToken();
    }
    if (token != null && token != JsonToken.START_OBJECT && token != JsonToken.VALUE_NULL) {
      throw file.badLine(
          parser.currentTokenLocation().getLineNr(),
          "has a value that is no object. A JSON table is an array of objects, or one object per line.");
    }
    return token != null;
  }

  private UlamException malformed(JsonProcessingException cause) {
    // The parser goes on to name its own settings.
    String reason = cause.getOriginalMessage().split(": |\\s\\(|\\n", 2)[0];
    return file.badLine(
        parser.currentLocation().getLineNr(),
        "is not valid JSON at column %s: %s."
            .formatted(parser.currentLocation().getColumnNr(), reason));
  }

  @Override
  public void close() throws IOException {
    parser.close();
  }
}
