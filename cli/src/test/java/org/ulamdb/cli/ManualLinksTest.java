package org.ulamdb.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Every link in the project's pages leads somewhere, and the index leads to every page. */
class ManualLinksTest {
  @Test
  void linksAndAnchorsResolve() throws IOException {
    List<String> broken = new ArrayList<>();
    for (Path file : ManualPage.files()) {
      for (String link : ManualPage.read(file).localLinks()) {
        if (!resolves(file, link)) {
          broken.add(file + " -> " + link);
        }
      }
    }
    assertThat(broken).isEmpty();
  }

  @Test
  void theIndexListsEveryPage() throws IOException {
    Path index = ManualPage.ROOT.resolve("docs/README.md");
    List<Path> unlisted = new ArrayList<>(ManualPage.files());
    unlisted.removeIf(file -> !file.startsWith(index.getParent()) || file.equals(index));
    ManualPage.read(index).localLinks().forEach(link -> unlisted.remove(target(index, link)));
    assertThat(unlisted).isEmpty();
  }

  private static boolean resolves(Path from, String link) throws IOException {
    Path target = target(from, link);
    int hash = link.indexOf('#');
    return Files.exists(target)
        && (hash < 0 || ManualPage.read(target).anchors().contains(link.substring(hash + 1)));
  }

  private static Path target(Path from, String link) {
    String path = link.replaceFirst("#.*", "");
    return path.isEmpty() ? from : from.resolveSibling(path);
  }
}
