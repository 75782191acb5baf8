package org.ulamdb.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.assertj.core.api.SoftAssertions;
import org.commonmark.node.FencedCodeBlock;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.ulamdb.cli.script.StandardStreams;
import org.ulamdb.cli.script.Terminals;

/**
 * A page's {@code sql} blocks must run, in order and in one session. An {@code output} block must
 * be what the command prints for the block before it, warnings included. {@code -Dremake} writes
 * that into the page.
 */
class DocumentationTest {
  /** Its result parts what one block prints from what the next does. */
  private static final String SEPARATOR = "SELECT '=====' AS \"=====\"";

  private static final String PRINTED_SEPARATOR = "=====\n.*\n=====\n";

  @TestFactory
  Stream<DynamicTest> pages() throws IOException {
    return ManualPage.files().stream()
        .map(file -> dynamicTest(file.toString(), () -> check(ManualPage.read(file))));
  }

  private static void check(ManualPage page) throws IOException {
    List<FencedCodeBlock> blocks =
        page.all(FencedCodeBlock.class).stream()
            .filter(block -> block.getInfo().equals("sql") || block.getInfo().equals("output"))
            .toList();
    if (blocks.isEmpty()) {
      return;
    }
    String[] printed = run(page, blocks).split(PRINTED_SEPARATOR, -1);
    List<String> lines = new ArrayList<>(Files.readAllLines(page.file()));
    SoftAssertions softly = new SoftAssertions();
    // From the end, so that a replacement moves no block that is still to come.
    for (int i = blocks.size() - 1; i > 0; i--) {
      FencedCodeBlock block = blocks.get(i);
      if (block.getInfo().equals("output")) {
        List<String> actual =
            printed[i - 1].replaceFirst("^\n+", "").stripTrailing().lines().toList();
        int first = firstLine(block);
        List<String> shown = lines.subList(first, first + (int) block.getLiteral().lines().count());
        softly
            .assertThat(String.join("\n", actual))
            .as("The output at %s:%d", page.file(), first)
            .isEqualTo(String.join("\n", shown));
        shown.clear();
        shown.addAll(actual);
      }
    }
    if (System.getProperty("remake") != null) {
      Files.writeString(page.file(), String.join("\n", lines) + "\n");
    } else {
      softly.assertAll();
    }
  }

  /** What the command prints on both of its streams, with a separator after each block. */
  private static String run(ManualPage page, List<FencedCodeBlock> blocks) {
    String examples = "'" + ManualPage.ROOT + "/examples/";
    List<String> arguments = new ArrayList<>();
    for (FencedCodeBlock block : blocks) {
      if (block.getInfo().equals("sql")) {
        // The blank lines make an error give the page's line number.
        String script = "\n".repeat(firstLine(block)) + block.getLiteral();
        arguments.addAll(List.of("-c", script.replace("'examples/", examples)));
      }
      arguments.addAll(List.of("-c", SEPARATOR));
    }
    ByteArrayOutputStream screen = new ByteArrayOutputStream();
    int status =
        Main.run(
            StandardStreams.of(InputStream.nullInputStream(), screen, screen, Terminals.NONE),
            arguments.toArray(String[]::new));
    String printed = screen.toString(UTF_8).replace(examples, "'examples/");
    assertThat(status)
        .as("%s: %s", page.file(), printed.replaceFirst("(?s).*=====\n", ""))
        .isZero();
    return printed;
  }

  /** The index of the line after the opening fence. */
  private static int firstLine(FencedCodeBlock block) {
    return block.getSourceSpans().get(0).getLineIndex() + 1;
  }
}
