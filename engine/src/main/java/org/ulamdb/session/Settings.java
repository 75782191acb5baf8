package org.ulamdb.session;

import com.google.common.collect.ClassToInstanceMap;
import com.google.common.collect.ImmutableClassToInstanceMap;
import java.math.BigDecimal;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.lang3.EnumUtils;
import org.ulamdb.grammar.NearMiss;
import org.ulamdb.method.expectation.exact.IntegrationMode;
import org.ulamdb.random.Sampling;
import org.ulamdb.spi.UlamException;
import org.ulamdb.sql.build.DistributionBuilder;

/** A session's settings. */
final class Settings {
  private static final int DEFAULT_ITERATIONS = 1000;
  private static final double DEFAULT_CONFIDENCE = 0.95;
  private static final int MAX_THREADS = 1024;
  private static final long MIN_MEMORY = 16L << 20;
  private static final Pattern QUANTITY =
      Pattern.compile("\\s*(\\d+(?:\\.\\d+)?)\\s*([a-zA-Z]*)\\s*");
  private static final Map<String, Long> MILLISECONDS =
      Map.of("ms", 1L, "", 1000L, "s", 1000L, "min", 60_000L, "h", 3_600_000L);
  private static final Map<String, Long> BYTES =
      Map.of(
          "mb",
          1_000_000L,
          "gb",
          1_000_000_000L,
          "tb",
          1_000_000_000_000L,
          "mib",
          1L << 20,
          "gib",
          1L << 30,
          "tib",
          1L << 40);

  private final DatabaseResources resources;
  private final SessionPermissions permissions;
  private final List<Setting> all;
  private long seed;
  private int iterations = DEFAULT_ITERATIONS;
  private double confidence = DEFAULT_CONFIDENCE;
  private IntegrationMode integration = IntegrationMode.AUTO;
  private Sampling sampling = Sampling.PLAIN;
  private long timeoutMillis;

  /**
   * One setting. Its values are text, as SHOW SETTINGS prints them.
   *
   * @param write returns false, and changes nothing, if the value is not allowed
   * @param allowed completes the sentence "It must be"
   */
  record Setting(
      String name,
      String meaning,
      Supplier<String> read,
      Predicate<String> write,
      Supplier<Object> standard,
      String allowed) {}

  Settings(DatabaseResources resources) {
    this.resources = resources;
    permissions = new SessionPermissions(resources);
    all =
        List.of(
            new Setting(
                "seed",
                "the same seed gives the same draws",
                () -> Long.toString(seed),
                text -> whole(text, Long.MIN_VALUE, Long.MAX_VALUE, value -> seed = value),
                () -> 0,
                "a whole number"),
            new Setting(
                "iterations",
                "possible worlds, where a query names no number",
                () -> Integer.toString(iterations),
                text ->
                    whole(
                        text,
                        1,
                        DistributionBuilder.MAX_WORLDS,
                        value -> iterations = value.intValue()),
                () -> DEFAULT_ITERATIONS,
                "a whole number from 1 to " + DistributionBuilder.MAX_WORLDS),
            new Setting(
                "confidence",
                "level of every interval",
                () -> Double.toString(confidence),
                this::setConfidence,
                () -> DEFAULT_CONFIDENCE,
                "a number between 0 and 1, such as 0.99"),
            new Setting(
                "sampling",
                "whether worlds are independent or stratified",
                () -> sampling.keyword(),
                this::setSampling,
                Sampling.PLAIN::keyword,
                "'plain', 'lhs' or 'sobol'"),
            new Setting(
                "integration",
                "how expectations and confidences are found",
                () -> integration.name().toLowerCase(Locale.ROOT),
                this::setIntegration,
                () -> "auto",
                "'auto', 'exact' or 'worlds'"),
            new Setting(
                "timeout",
                "the longest that a statement may run",
                () ->
                    timeoutMillis == 0
                        ? "none"
                        : BigDecimal.valueOf(timeoutMillis, 3).stripTrailingZeros().toPlainString()
                            + "s",
                this::setTimeout,
                () -> "none",
                "a time such as '500ms', '30s', '5min' or '1h', or 'none'"),
            new Setting(
                "threads",
                "threads, for all connections to the database",
                () -> Integer.toString(resources.threads()),
                text ->
                    whole(text, 1, MAX_THREADS, value -> resources.setThreads(value.intValue())),
                DatabaseResources::defaultThreads,
                "a whole number from 1 to " + MAX_THREADS),
            new Setting(
                "memory_limit",
                "memory, for all connections to the database",
                () -> (resources.memory().bytes() >> 20) + "MiB",
                this::setMemoryLimit,
                () -> (resources.memory().standard() >> 20) + "MiB",
                "a size of at least 16MiB, such as '512MB' or '4GiB'"),
            flag(
                "external_access",
                "whether SQL may use files and load classes; once off, it stays off",
                true,
                permissions::hasExternalAccess,
                permissions::setExternalAccess),
            flag(
                "allow_jars",
                "whether to load the jars that the database names",
                false,
                permissions::allowsStoredJars,
                permissions::allowStoredJars));
  }

  private static Setting flag(
      String name,
      String meaning,
      boolean standard,
      BooleanSupplier read,
      Consumer<Boolean> write) {
    return new Setting(
        name,
        meaning,
        () -> Boolean.toString(read.getAsBoolean()),
        text -> {
          boolean allowed = text.matches("(?i)true|false");
          if (allowed) {
            write.accept(Boolean.parseBoolean(text));
          }
          return allowed;
        },
        () -> standard,
        "true or false");
  }

  List<Setting> all() {
    return all;
  }

  long seed() {
    return seed;
  }

  int iterations() {
    return iterations;
  }

  double confidence() {
    return confidence;
  }

  IntegrationMode integration() {
    return integration;
  }

  /** Those that only some methods read, each by its class. */
  ClassToInstanceMap<Object> ofMethods() {
    return ImmutableClassToInstanceMap.builder()
        .put(IntegrationMode.class, integration)
        .put(Sampling.class, sampling)
        .build();
  }

  /** Zero stands for none. */
  long timeoutMillis() {
    return timeoutMillis;
  }

  DatabaseResources resources() {
    return resources;
  }

  SessionPermissions permissions() {
    return permissions;
  }

  void set(String name, String value) {
    Setting setting = find(name);
    if (!setting.write().test(value)) {
      throw UlamException.invalidStatement(
          "The setting %s must be %s, not %s.".formatted(setting.name(), setting.allowed(), value));
    }
  }

  void reset(String name) {
    set(name, find(name).standard().get().toString());
  }

  private Setting find(String name) {
    List<String> names = all.stream().map(Setting::name).toList();
    return all.stream()
        .filter(setting -> setting.name().equalsIgnoreCase(name))
        .findFirst()
        .orElseThrow(
            () -> {
              String hint = NearMiss.hint(name, names);
              return UlamException.invalidStatement(
                  "There is no setting "
                      + name
                      + "."
                      + (hint.isEmpty() ? " There are " + String.join(", ", names) + "." : hint));
            });
  }

  private static boolean whole(String text, long min, long max, Consumer<Long> target) {
    long value;
    try {
      value = new BigDecimal(text.strip()).longValueExact();
    } catch (NumberFormatException | ArithmeticException notWhole) {
      return false;
    }
    boolean allowed = value >= min && value <= max;
    if (allowed) {
      target.accept(value);
    }
    return allowed;
  }

  private boolean setConfidence(String text) {
    double level = org.apache.commons.lang3.math.NumberUtils.toDouble(text, 0);
    boolean allowed = level > 0 && level < 1;
    confidence = allowed ? level : confidence;
    return allowed;
  }

  private boolean setSampling(String text) {
    return choice(text, Sampling.class, value -> sampling = value);
  }

  private boolean setIntegration(String text) {
    return choice(text, IntegrationMode.class, value -> integration = value);
  }

  private static <E extends Enum<E>> boolean choice(
      String text, Class<E> type, Consumer<E> target) {
    Optional<E> chosen = Optional.ofNullable(EnumUtils.getEnumIgnoreCase(type, text));
    chosen.ifPresent(target);
    return chosen.isPresent();
  }

  private boolean setTimeout(String text) {
    Optional<Long> millis = quantity(text.equalsIgnoreCase("none") ? "0" : text, MILLISECONDS);
    timeoutMillis = millis.orElse(timeoutMillis);
    return millis.isPresent();
  }

  private boolean setMemoryLimit(String text) {
    Optional<Long> bytes = quantity(text, BYTES).filter(size -> size >= MIN_MEMORY);
    bytes.ifPresent(resources.memory()::set);
    return bytes.isPresent();
  }

  private static Optional<Long> quantity(String text, Map<String, Long> units) {
    Matcher parts = QUANTITY.matcher(text);
    return parts.matches()
        ? Optional.ofNullable(units.get(parts.group(2).toLowerCase(Locale.ROOT)))
            .map(unit -> (long) Math.ceil(Double.parseDouble(parts.group(1)) * unit))
        : Optional.empty();
  }
}
