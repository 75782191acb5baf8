package org.ulamdb.cli.plot;

import static java.util.stream.Collectors.joining;

import java.awt.Graphics2D;
import java.io.StringWriter;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.IntStream;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import javax.xml.transform.OutputKeys;
import javax.xml.transform.Transformer;
import javax.xml.transform.TransformerException;
import javax.xml.transform.TransformerFactory;
import javax.xml.transform.dom.DOMSource;
import javax.xml.transform.stream.StreamResult;
import org.apache.batik.svggen.SVGGeneratorContext;
import org.apache.batik.svggen.SVGGraphics2D;
import org.w3c.dom.Document;
import org.w3c.dom.Element;
import org.w3c.dom.NodeList;

/**
 * An SVG whose shapes Batik records, and whose text stays text. It is a DOM until it is written, so
 * that the XML writer escapes all of it.
 */
final class SvgDocument {
  private static final String NAMESPACE = "http://www.w3.org/2000/svg";

  private final Document document;
  private final SVGGraphics2D graphics;
  private final int width;
  private final int height;

  SvgDocument(int width, int height) {
    this.width = width;
    this.height = height;
    try {
      document = DocumentBuilderFactory.newDefaultInstance().newDocumentBuilder().newDocument();
    } catch (ParserConfigurationException impossible) {
      throw new IllegalStateException(impossible);
    }
    SVGGeneratorContext context = SVGGeneratorContext.createDefault(document);
    context.setComment(null);
    context.setPrecision(2);
    graphics = new SVGGraphics2D(context, false);
  }

  Graphics2D graphics() {
    return graphics;
  }

  /** The markup of what has been painted, with a description of each panel and with the labels. */
  String text(List<String> descriptions, List<PanelLayout.Label> labels) {
    Element root = document.createElementNS(NAMESPACE, "svg");
    root.setAttribute("width", Integer.toString(width));
    root.setAttribute("height", Integer.toString(height));
    root.setAttribute("viewBox", "0 0 " + width + " " + height);
    root.setAttribute("font-family", "Helvetica, Arial, sans-serif");
    root.setAttribute("role", "img");
    child(root, "desc")
        .setTextContent(descriptions.stream().map(Typeface::printable).collect(joining("\n")));
    root.appendChild(withoutClips(graphics.getTopLevelGroup(false)));
    for (PanelLayout.Label label : labels) {
      Element text = child(root, "text");
      text.setAttribute("x", Long.toString(Math.round(label.x())));
      text.setAttribute("y", Long.toString(Math.round(label.baseline())));
      text.setAttribute("font-size", Integer.toString(label.face().size));
      text.setAttribute("fill", "#" + HexFormat.of().toHexDigits(label.face().colour, 6));
      if (label.face().isBold) {
        text.setAttribute("font-weight", "bold");
      }
      if (label.anchor() > 0) {
        text.setAttribute("text-anchor", label.anchor() < 1 ? "middle" : "end");
      }
      text.setTextContent(label.text());
    }
    return markup(root);
  }

  /** The axes span every series, so nothing needs a clip, whose id could clash in a page. */
  private static Element withoutClips(Element shapes) {
    NodeList all = shapes.getElementsByTagName("*");
    // A live list would start its search again after each change.
    IntStream.range(0, all.getLength())
        .mapToObj(i -> (Element) all.item(i))
        .toList()
        .forEach(element -> element.removeAttribute("clip-path"));
    return shapes;
  }

  private Element child(Element parent, String name) {
    return (Element) parent.appendChild(document.createElementNS(NAMESPACE, name));
  }

  private static String markup(Element root) {
    try {
      Transformer writer = TransformerFactory.newDefaultInstance().newTransformer();
      writer.setOutputProperty(OutputKeys.OMIT_XML_DECLARATION, "yes");
      StringWriter text = new StringWriter();
      writer.transform(new DOMSource(root), new StreamResult(text));
      return text.toString();
    } catch (TransformerException impossible) {
      throw new IllegalStateException(impossible);
    }
  }
}
