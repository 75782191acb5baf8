package org.ulamdb.cli.chart;

import java.awt.AWTError;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.ulamdb.cli.format.ErrorReport;
import org.ulamdb.files.AtomicFileWriter;
import org.ulamdb.spi.UlamException;

/** A file to draw a result in. The chart library is loaded only when it is saved. */
public record ChartFile(String name, boolean isSvg) {
  public static ChartFile named(String name) {
    String lower = name.toLowerCase(Locale.ROOT);
    if (!lower.endsWith(".png") && !lower.endsWith(".svg")) {
      throw UlamException.invalidStatement(
          "The name of a chart must end in .png or .svg, but is '" + name + "'.");
    }
    return new ChartFile(name, lower.endsWith(".svg"));
  }

  public void save(ChartCollector collector) {
    List<? extends Figure> figures = collector.figures();
    if (figures.size() > ChartCollector.MAX_PANELS) {
      throw UlamException.invalidStatement(
          "A chart holds at most %s panels, one for each key and measure. Select fewer."
              .formatted(ChartCollector.MAX_PANELS));
    }
    figures = figures.stream().filter(each -> !each.isEmpty()).toList();
    if (figures.isEmpty()) {
      throw ChartCollector.nothingToDraw("The last result has no finite number.");
    }
    System.setProperty("java.awt.headless", "true");
    try {
      ChartImage picture = picture(figures);
      byte[] bytes = isSvg ? picture.svg() : picture.png();
      AtomicFileWriter.replace(Path.of(name), draft -> Files.write(draft, bytes));
    } catch (IOException failure) {
      throw ErrorReport.cannotWrite(name, failure);
    }
  }

  /** How a missing font or graphics library fails differs from one JDK to the next. */
  private static ChartImage picture(List<? extends Figure> figures) {
    try {
      ChartImage.tryFonts();
    } catch (RuntimeException | LinkageError | InternalError | AWTError missing) {
      throw new UlamException(
          UlamException.Kind.RESOURCE,
          "A chart needs fonts, and Java finds none. Install some, as with apt install fontconfig"
              + " fonts-dejavu-core libharfbuzz0b, or use a JDK that is not headless.",
          null,
          missing);
    }
    return new ChartImage(figures);
  }
}
