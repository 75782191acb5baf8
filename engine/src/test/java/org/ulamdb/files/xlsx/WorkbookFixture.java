package org.ulamdb.files.xlsx;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.BeforeEach;
import org.ulamdb.files.FileFixture;

/** Writes workbooks as XML, so that a test says exactly what is in the file. */
abstract class WorkbookFixture extends FileFixture {
  private static final String MAIN = "http://schemas.openxmlformats.org/spreadsheetml/2006/main";
  private static final String RELATIONS =
      "http://schemas.openxmlformats.org/officeDocument/2006/relationships";

  private final List<String> formats = new ArrayList<>(List.of("General"));

  /** A cell's attributes and content. */
  record Raw(String attributes, String content) {}

  /** A workbook without formats needs no styles. */
  @BeforeEach
  void forgetFormats() {
    formats.subList(1, formats.size()).clear();
  }

  /** A number in a format. */
  Raw formatted(Object number, String format) {
    formats.add(format);
    return new Raw("s='" + (formats.size() - 1) + "'", "<v>" + number + "</v>");
  }

  static Raw formula(String type, String saved) {
    return new Raw("t='" + type + "'", "<f>A1</f><v>" + saved + "</v>");
  }

  /** Text, numbers, {@link Raw} cells, and null for no cell. */
  static List<Object> row(Object... cells) {
    return Arrays.asList(cells);
  }

  static String sheet(List<?>... rows) {
    StringBuilder xml = new StringBuilder();
    for (int row = 0; row < rows.length; row++) {
      xml.append("<row r='").append(row + 1).append("'>");
      for (int column = 0; column < rows[row].size(); column++) {
        Object value = rows[row].get(column);
        if (value != null) {
          Raw cell = value instanceof Raw raw ? raw : plain(value);
          xml.append(
              "<c r='%s' %s>%s</c>"
                  .formatted(CellRange.address(row + 1L, column), cell.attributes, cell.content));
        }
      }
      xml.append("</row>");
    }
    return "<worksheet xmlns='" + MAIN + "'><sheetData>" + xml + "</sheetData></worksheet>";
  }

  private static Raw plain(Object value) {
    return value instanceof String text
        ? new Raw("t='inlineStr'", "<is><t>" + text + "</t></is>")
        : new Raw("", "<v>" + value + "</v>");
  }

  /** A workbook of one sheet, as a SQL string. */
  String book(List<?>... rows) {
    return file("t.xlsx", workbook("", "name='Data'", sheet(rows)));
  }

  /** Takes the attributes of workbookPr, and then those of each sheet and its XML. */
  byte[] workbook(String properties, String... sheets) {
    Map<String, String> parts = new LinkedHashMap<>();
    StringBuilder list = new StringBuilder();
    StringBuilder links = new StringBuilder();
    for (int i = 0; i < sheets.length; i += 2) {
      list.append("<sheet %s sheetId='1%s' r:id='r%2$s'/>".formatted(sheets[i], i));
      links.append("<Relationship Id='r%s' Target='sheet%1$s.xml'/>".formatted(i));
      parts.put("xl/sheet" + i + ".xml", sheets[i + 1]);
    }
    parts.put(
        "[Content_Types].xml",
        "<Types><Override PartName='/xl/styles.xml' ContentType='application/vnd.openxmlformats-officedocument.spreadsheetml.styles+xml'/></Types>");
    parts.put(
        "xl/workbook.xml",
        "<workbook xmlns:r='%s'><workbookPr %s/><sheets>%s</sheets></workbook>"
            .formatted(RELATIONS, properties, list));
    parts.put("xl/_rels/workbook.xml.rels", "<Relationships>" + links + "</Relationships>");
    if (formats.size() > 1) {
      parts.put("xl/styles.xml", styles());
    }
    return zip(parts);
  }

  private String styles() {
    StringBuilder codes = new StringBuilder();
    StringBuilder styles = new StringBuilder();
    for (int i = 0; i < formats.size(); i++) {
      codes.append("<numFmt numFmtId='%s' formatCode='%s'/>".formatted(200 + i, formats.get(i)));
      styles.append("<xf numFmtId='%s'/>".formatted(200 + i));
    }
    return "<styleSheet><numFmts>%s</numFmts><cellXfs>%s</cellXfs></styleSheet>"
        .formatted(codes, styles);
  }

  static byte[] zip(Map<String, String> parts) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
      for (Map.Entry<String, String> part : parts.entrySet()) {
        zip.putNextEntry(new ZipEntry(part.getKey()));
        zip.write(part.getValue().getBytes(UTF_8));
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return bytes.toByteArray();
  }

  static String read(String path, String options) {
    return "read_xlsx(" + path + ", " + options + ")";
  }
}
