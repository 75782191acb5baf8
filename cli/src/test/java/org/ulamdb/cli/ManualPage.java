package org.ulamdb.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Stream;
import org.commonmark.node.Code;
import org.commonmark.node.Heading;
import org.commonmark.node.Image;
import org.commonmark.node.Link;
import org.commonmark.node.Node;
import org.commonmark.node.Text;
import org.commonmark.parser.IncludeSourceSpans;
import org.commonmark.parser.Parser;

/** One of the project's Markdown files, parsed. */
record ManualPage(Path file, Node document) {
  /** The project's root, whether the tests run there or in this module. */
  static final Path ROOT = Path.of(Files.isDirectory(Path.of("docs")) ? "." : "..");

  private static final Parser PARSER =
      Parser.builder().includeSourceSpans(IncludeSourceSpans.BLOCKS).build();

  static ManualPage read(Path file) throws IOException {
    return new ManualPage(file, PARSER.parse(Files.readString(file)));
  }

  /** The pages whose path holds the text of {@code -Dscript}, or all of them. */
  static List<Path> files() throws IOException {
    List<Path> files =
        new ArrayList<>(List.of(ROOT.resolve("README.md"), ROOT.resolve("CHANGELOG.md")));
    for (String folder : List.of("docs", "bench", "examples")) {
      try (Stream<Path> paths = Files.walk(ROOT.resolve(folder), 2)) {
        paths.filter(path -> path.toString().endsWith(".md")).sorted().forEach(files::add);
      }
    }
    files.removeIf(file -> !file.toString().contains(System.getProperty("script", "")));
    return files;
  }

  <T extends Node> List<T> all(Class<T> kind) {
    return descendants(document).filter(kind::isInstance).map(kind::cast).toList();
  }

  /** The targets of links and images, without those on the web. */
  List<String> localLinks() {
    return Stream.concat(
            all(Link.class).stream().map(Link::getDestination),
            all(Image.class).stream().map(Image::getDestination))
        .filter(target -> !target.contains("://"))
        .toList();
  }

  /** The headings' anchors, as GitHub makes them. */
  Set<String> anchors() {
    Set<String> anchors = new HashSet<>();
    for (Heading heading : all(Heading.class)) {
      String name =
          String.join("", descendants(heading).map(ManualPage::literal).toList())
              .toLowerCase(Locale.ROOT)
              .replaceAll("[^\\p{L}\\p{N}_ -]", "")
              .replace(' ', '-');
      String anchor = name;
      for (int repeat = 1; !anchors.add(anchor); repeat++) {
        anchor = name + "-" + repeat;
      }
    }
    return anchors;
  }

  private static String literal(Node node) {
    if (node instanceof Code code) {
      return code.getLiteral();
    }
    return node instanceof Text text ? text.getLiteral() : "";
  }

  private static Stream<Node> descendants(Node parent) {
    return Stream.iterate(parent.getFirstChild(), child -> child != null, Node::getNext)
        .flatMap(child -> Stream.concat(Stream.of(child), descendants(child)));
  }
}
