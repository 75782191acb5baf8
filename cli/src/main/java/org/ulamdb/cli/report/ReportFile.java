package org.ulamdb.cli.report;

import com.google.common.io.Resources;
import com.samskivert.mustache.Mustache;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.Locale;
import org.ulamdb.cli.format.ErrorReport;
import org.ulamdb.cli.plot.ChartImage;
import org.ulamdb.files.AtomicFileWriter;
import org.ulamdb.spi.UlamException;

/** A file to write a report in. It is replaced only by a whole page. */
public record ReportFile(String name) {
  public ReportFile {
    if (!name.toLowerCase(Locale.ROOT).matches("(?s).*\\.html?")) {
      throw UlamException.invalidStatement(
          "The name of a report must end in .html, but is '" + name + "'.");
    }
  }

  /** Finds out before a long run what would keep its report from being written. */
  public void check() {
    Path folder = Path.of(name).toAbsolutePath().getParent();
    if (folder == null || !Files.isDirectory(folder)) {
      throw ErrorReport.cannotWrite(name, new NoSuchFileException(name));
    }
    ChartImage.requireFonts();
  }

  public void save(ReportLog report, String version) {
    if (report.entries().stream().allMatch(entry -> entry.passage().sql().isEmpty())) {
      throw UlamException.invalidStatement("There is nothing to report. No statement has run.");
    }
    try {
      String page =
          Mustache.compiler()
              .emptyStringIsFalse(true)
              .compile(
                  Resources.toString(
                      Resources.getResource(ReportFile.class, "report.mustache"),
                      StandardCharsets.UTF_8))
              .execute(ReportPage.of(report, version, LocalDate.now(ZoneId.systemDefault())));
      AtomicFileWriter.replace(
          Path.of(name), draft -> Files.write(draft, page.getBytes(StandardCharsets.UTF_8)));
    } catch (IOException failure) {
      throw ErrorReport.cannotWrite(name, failure);
    }
  }
}
