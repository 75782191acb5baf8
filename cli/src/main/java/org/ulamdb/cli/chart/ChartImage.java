package org.ulamdb.cli.chart;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import java.awt.Color;
import java.awt.Dimension;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.font.FontRenderContext;
import java.awt.font.TextLayout;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.util.List;
import javax.imageio.ImageIO;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import org.apache.batik.svggen.SVGGraphics2D;
import org.knowm.xchart.XYChart;
import org.w3c.dom.Element;

/** Lays out figures in a grid of panels, and renders them as PNG or SVG. */
final class ChartImage {
  /** Pixels for each point, so that a PNG stays sharp on a dense screen. */
  private static final int DENSITY = 2;

  private final List<XYChart> panels;
  private final String description;
  private final int columns;
  private final Dimension size;

  ChartImage(List<? extends Figure> figures) {
    description = figures.stream().map(Figure::description).collect(joining("\n"));
    int count = figures.size();
    columns = count == 1 ? 1 : count <= 6 ? 2 : 3;
    Dimension panel = count == 1 ? new Dimension(860, 440) : new Dimension(620, 340);
    panels =
        figures.stream()
            .map(
                each ->
                    each instanceof ForecastBand band
                        ? ForecastPanel.of(band, panel)
                        : HistogramPanel.of((HistogramFigure) each, panel))
            .toList();
    size = new Dimension(columns * panel.width, ((count - 1) / columns + 1) * panel.height);
  }

  /** Throws if Java cannot lay out text. */
  static void tryFonts() {
    Font font = new Font(Font.SANS_SERIF, Font.PLAIN, 12);
    if (new TextLayout("0", font, new FontRenderContext(null, true, false)).getAdvance() <= 0) {
      throw new IllegalStateException("The font has no digits.");
    }
  }

  byte[] png() throws IOException {
    BufferedImage image =
        new BufferedImage(DENSITY * size.width, DENSITY * size.height, BufferedImage.TYPE_INT_RGB);
    Graphics2D graphics = image.createGraphics();
    graphics.scale(DENSITY, DENSITY);
    paint(graphics);
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    ImageIO.setUseCache(false);
    ImageIO.write(image, "png", bytes);
    return bytes.toByteArray();
  }

  byte[] svg() throws IOException {
    SVGGraphics2D graphics;
    try {
      graphics =
          new SVGGraphics2D(
              DocumentBuilderFactory.newDefaultInstance().newDocumentBuilder().newDocument());
    } catch (ParserConfigurationException impossible) {
      throw new IllegalStateException(impossible);
    }
    graphics.setSVGCanvasSize(size);
    paint(graphics);
    // XChart draws letters as shapes, which a screen reader or a search cannot read.
    Element root = graphics.getRoot();
    Element text = root.getOwnerDocument().createElementNS(root.getNamespaceURI(), "desc");
    text.setTextContent(description);
    root.insertBefore(text, root.getFirstChild());
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (Writer writer = new OutputStreamWriter(bytes, UTF_8)) {
      graphics.stream(root, writer, true, false);
    }
    return bytes.toByteArray();
  }

  private void paint(Graphics2D graphics) {
    graphics.setColor(Color.WHITE);
    graphics.fillRect(0, 0, size.width, size.height);
    for (int i = 0; i < panels.size(); i++) {
      XYChart panel = panels.get(i);
      Graphics2D place = (Graphics2D) graphics.create();
      place.translate(i % columns * panel.getWidth(), i / columns * panel.getHeight());
      panel.paint(place, panel.getWidth(), panel.getHeight());
      place.dispose();
    }
  }
}
