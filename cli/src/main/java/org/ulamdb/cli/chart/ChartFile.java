package org.ulamdb.cli.chart;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.ulamdb.cli.format.ErrorReport;
import org.ulamdb.cli.plot.ChartImage;
import org.ulamdb.cli.plot.Panel;
import org.ulamdb.cli.result.CollectedResult;
import org.ulamdb.files.AtomicFileWriter;
import org.ulamdb.spi.UlamException;

/** A file to draw a result in. The chart library is loaded only when it is saved. */
public record ChartFile(String name, boolean isSvg) {
  private static final int MAX_PANELS = 12;
  private static final int WIDE = 860;
  private static final int NARROW = 560;

  public static ChartFile named(String name) {
    String lower = name.toLowerCase(Locale.ROOT);
    if (!lower.endsWith(".png") && !lower.endsWith(".svg")) {
      throw UlamException.invalidStatement(
          "The name of a chart must end in .png or .svg, but is '" + name + "'.");
    }
    return new ChartFile(name, lower.endsWith(".svg"));
  }

  /** Draws a result in some kind, or else in the one that suits it. */
  public void save(CollectedResult result, Optional<ChartKind> kind) {
    List<Panel> panels = new Charts(result, MAX_PANELS).panels(kind);
    if (panels.size() > MAX_PANELS) {
      throw UlamException.invalidStatement(
          "A chart holds at most %s panels, one for each key and measure. Select fewer, or choose the kind bar."
              .formatted(MAX_PANELS));
    }
    int columns = panels.size() == 1 ? 1 : panels.size() <= 6 ? 2 : 3;
    ChartImage image = new ChartImage(panels, columns, columns == 1 ? WIDE : NARROW);
    try {
      byte[] bytes = isSvg ? image.svg().getBytes(StandardCharsets.UTF_8) : image.png();
      AtomicFileWriter.replace(Path.of(name), draft -> Files.write(draft, bytes));
    } catch (IOException failure) {
      throw ErrorReport.cannotWrite(name, failure);
    }
  }
}
