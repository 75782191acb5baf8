package org.ulamdb.cli.report;

import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.commonmark.node.FencedCodeBlock;
import org.commonmark.node.Heading;
import org.commonmark.node.IndentedCodeBlock;
import org.commonmark.node.LinkReferenceDefinition;
import org.commonmark.node.ListBlock;
import org.commonmark.node.Node;
import org.commonmark.node.Paragraph;
import org.commonmark.node.Text;
import org.commonmark.parser.Parser;
import org.commonmark.renderer.html.HtmlRenderer;

/**
 * Comments as HTML. They have Markdown's paragraphs, headings, lists and code blocks, but none of
 * its inline markup: price*units*2 must stay as it is, and no image or link may be loaded.
 */
final class Prose {
  private static final int LONGEST_TITLE = 160;

  private static final Parser PARSER =
      Parser.builder()
          .enabledBlockTypes(
              Set.of(
                  Heading.class, ListBlock.class, IndentedCodeBlock.class, FencedCodeBlock.class))
          .inlineParserFactory(
              context -> (lines, parent) -> parent.appendChild(new Text(lines.getContent())))
          .build();

  private static final HtmlRenderer RENDERER = HtmlRenderer.builder().escapeHtml(true).build();

  private final Node document;

  Prose(String comments) {
    document = PARSER.parse(comments);
    for (Node block = document.getFirstChild(); block != null; block = block.getNext()) {
      if (block instanceof Heading heading) {
        heading.setLevel(heading.getLevel() + 1);
      } else if (block instanceof LinkReferenceDefinition link) {
        Paragraph source = new Paragraph();
        source.appendChild(
            new Text(
                "[%s]: %s %s"
                    .formatted(
                        link.getLabel(),
                        link.getDestination(),
                        Objects.toString(link.getTitle(), ""))));
        link.insertAfter(source);
      }
    }
  }

  /** Takes away the first heading or paragraph, if that can be a title. */
  Optional<String> takeTitle() {
    Node first = document.getFirstChild();
    if (first != null
        && first.getFirstChild() instanceof Text text
        && text.getLiteral().length() <= LONGEST_TITLE) {
      first.unlink();
      return Optional.of(text.getLiteral());
    }
    return Optional.empty();
  }

  boolean startsWithHeading() {
    return document.getFirstChild() instanceof Heading;
  }

  String html() {
    return RENDERER.render(document);
  }
}
