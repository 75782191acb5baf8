package org.ulamdb.files.access;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Duration;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;

/**
 * A cache of what scans of a file have found, so that a file that is queried again is read once and
 * not twice. A file is taken to be the same only while its inode's time of change is, which no
 * program can set back. Where there is no such time, nothing is remembered.
 */
public final class FileScanCache {
  /** A write this soon after the last might leave a coarse timestamp as it was. */
  private static final Duration SETTLING = Duration.ofSeconds(2);

  private static final int CAPACITY = 64;

  private record Question(String query, Map<String, Object> version) {}

  private final Map<Question, List<List<String>>> answers = new LinkedHashMap<>();
  private final Supplier<Instant> clock;

  public FileScanCache(Supplier<Instant> clock) {
    this.clock = clock;
  }

  /** The rows of a query over a file. Only a success is remembered. */
  public Optional<List<List<String>>> of(
      Path file, String query, Supplier<Optional<List<List<String>>>> run) {
    Optional<Question> question = version(file).map(version -> new Question(query, version));
    Optional<List<List<String>>> known = question.flatMap(this::recall);
    if (known.isPresent()) {
      return known;
    }
    Optional<List<List<String>>> answer = run.get();
    if (question.isPresent() && answer.isPresent()) {
      remember(question.get(), answer.get());
    }
    return answer;
  }

  private Optional<Map<String, Object>> version(Path file) {
    try {
      Map<String, Object> version = Files.readAttributes(file, "unix:dev,ino,size,ctime");
      return version.get("ctime") instanceof FileTime changed
              && changed.toInstant().plus(SETTLING).isBefore(clock.get())
          ? Optional.of(version)
          : Optional.empty();
    } catch (IOException | UnsupportedOperationException unknown) {
      return Optional.empty();
    }
  }

  private synchronized Optional<List<List<String>>> recall(Question question) {
    return Optional.ofNullable(answers.get(question));
  }

  private synchronized void remember(Question question, List<List<String>> answer) {
    if (answers.size() == CAPACITY) {
      answers.remove(answers.keySet().iterator().next());
    }
    answers.put(question, answer);
  }
}
