package org.ulamdb.cli.plot;

import java.awt.AWTError;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.Point;
import java.awt.RenderingHints;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import javax.imageio.ImageIO;
import org.ulamdb.spi.UlamException;

/** Lays out panels in a grid, and renders them as PNG or SVG. */
public final class ChartImage {
  /** Pixels for each point, so that a PNG stays sharp on a dense screen. */
  private static final int DENSITY = 2;

  private final Map<PanelLayout, Point> places = new LinkedHashMap<>();
  private final int width;
  private final int height;

  public ChartImage(List<Panel> panels, int columns, int panelWidth) {
    requireFonts();
    int top = 0;
    int bottom = 0;
    for (int i = 0; i < panels.size(); i++) {
      top = i % columns == 0 ? bottom : top;
      PanelLayout layout = new PanelLayout(panels.get(i), panelWidth);
      places.put(layout, new Point(i % columns * panelWidth, top));
      bottom = Math.max(bottom, top + layout.height);
    }
    width = columns * panelWidth;
    height = bottom;
  }

  /** Throws if Java cannot lay out text. How that fails differs from one JDK to the next. */
  public static void requireFonts() {
    System.setProperty("java.awt.headless", "true");
    try {
      if (!Typeface.LABEL.font().canDisplay('0') || Typeface.LABEL.width("0") <= 0) {
        throw new IllegalStateException("The font has no digits.");
      }
    } catch (RuntimeException | LinkageError | InternalError | AWTError missing) {
      throw new UlamException(
          UlamException.Kind.RESOURCE,
          "A chart needs fonts, and Java finds none. Install some, as with apt install fontconfig"
              + " fonts-dejavu-core libharfbuzz0b, or use a JDK that is not headless.",
          null,
          missing);
    }
  }

  public byte[] png() throws IOException {
    BufferedImage image =
        new BufferedImage(DENSITY * width, DENSITY * height, BufferedImage.TYPE_INT_RGB);
    Graphics2D graphics = image.createGraphics();
    graphics.scale(DENSITY, DENSITY);
    graphics.setRenderingHint(
        RenderingHints.KEY_TEXT_ANTIALIASING, RenderingHints.VALUE_TEXT_ANTIALIAS_ON);
    graphics.setRenderingHint(
        RenderingHints.KEY_FRACTIONALMETRICS, RenderingHints.VALUE_FRACTIONALMETRICS_ON);
    paintShapes(graphics);
    for (PanelLayout.Label label : labels()) {
      double start = label.x() - label.anchor() * label.face().width(label.text());
      graphics.setFont(label.face().font());
      graphics.setColor(new Color(label.face().colour));
      graphics.drawString(label.text(), (float) start, (float) label.baseline());
    }
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    ImageIO.setUseCache(false);
    ImageIO.write(image, "png", bytes);
    return bytes.toByteArray();
  }

  /** One element with no ids, which can be a file or stand in a page. */
  public String svg() {
    SvgDocument document = new SvgDocument(width, height);
    paintShapes(document.graphics());
    return document.text(
        places.keySet().stream().map(each -> each.panel.description()).toList(), labels());
  }

  private void paintShapes(Graphics2D graphics) {
    graphics.setColor(Color.WHITE);
    graphics.fillRect(0, 0, width, height);
    places.forEach(
        (layout, corner) -> {
          Graphics2D place = (Graphics2D) graphics.create();
          place.translate(corner.x, corner.y);
          PanelPainter.paint(layout, place);
          place.dispose();
        });
  }

  private List<PanelLayout.Label> labels() {
    List<PanelLayout.Label> all = new ArrayList<>();
    places.forEach(
        (layout, corner) ->
            layout.labels.forEach(label -> all.add(label.moved(corner.x, corner.y))));
    return all;
  }
}
