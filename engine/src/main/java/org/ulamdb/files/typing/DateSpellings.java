package org.ulamdb.files.typing;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ulamdb.bundle.DataType;
import org.ulamdb.files.access.FileOption;
import org.ulamdb.files.access.FileOptions;
import org.ulamdb.files.typing.Spelling.Convention;
import org.ulamdb.store.StoreSql;

/** The formats of dates and timestamps that type inference tries, the plainest first. */
final class DateSpellings {
  private static final String DAY = "(?:0?[1-9]|[12]\\d|3[01])";
  private static final String MONTH = "(?:0?[1-9]|1[012])";
  private static final String YEAR = "[12]\\d{3}";
  private static final String MONTH_NAME =
      "(?i:jan(?:uary)?|feb(?:ruary)?|mar(?:ch)?|apr(?:il)?|may|june?|july?|aug(?:ust)?"
          + "|sep(?:tember)?|oct(?:ober)?|nov(?:ember)?|dec(?:ember)?)";
  private static final String ISO_DATE = "\\d{4}-\\d\\d?-\\d\\d?";
  private static final String CLOCK = "\\d\\d?:\\d\\d(?::\\d\\d(?:\\.\\d+)?)?";
  private static final String ZONE = "(?: ?(?:Z|UTC|[-+]\\d\\d(?::?\\d\\d)?))?";
  private static final String ANY_TIME = "(?:[ T]" + CLOCK + "(?i: [ap]m)?)?";
  private static final String ANYTHING = "(?s).*\\d.*";
  private static final List<String> TIME_FORMATS =
      List.of("", " %H:%M:%S", " %H:%M", " %H:%M:%S.%f", " %I:%M %p", " %I:%M:%S %p");

  static final Spelling TIME =
      Spelling.plain(
          "(?:[01]\\d|2[0-3]):[0-5]\\d|(?:[01]?\\d|2[0-3]):[0-5]\\d:[0-5]\\d(?:\\.\\d+)?",
          DataType.TIME);

  /** Only for where a time is expected, since 2:10 may as well be a score or a ratio. */
  static final Spelling SHORT_TIME =
      Spelling.plain("(?:[01]?\\d|2[0-3]):[0-5]\\d(?::[0-5]\\d(?:\\.\\d+)?)?", DataType.TIME);

  static final List<Spelling> KNOWN = known();

  private DateSpellings() {}

  private static List<Spelling> known() {
    List<Spelling> all = new ArrayList<>();
    all.add(Spelling.plain(ISO_DATE, DataType.DATE));
    all.add(Spelling.plain(ISO_DATE + "(?:[ T]" + CLOCK + ")?", DataType.TIMESTAMP));
    all.add(
        Spelling.of(
            ISO_DATE + "(?:[ T]" + CLOCK + ZONE + ")?",
            DataType.TIMESTAMP,
            // A plain cast would drop the offset. The session's zone is UTC.
            text ->
                "TRY_CAST(regexp_replace(%s, ' ([-+Z])', '\\1') AS TIMESTAMPTZ)".formatted(text)));
    for (String mark : List.of("-", "/", ".")) {
      add(all, join(mark, YEAR, MONTH, DAY), Convention.NONE, String.join(mark, "%Y", "%m", "%d"));
    }
    // Nobody puts the month first between dots.
    add(all, join(".", DAY, MONTH, YEAR), Convention.NONE, "%d.%m.%Y");
    for (String mark : List.of("/", "-")) {
      String dayFirst = String.join(mark, "%d", "%m", "%Y");
      String eitherWay =
          IntStream.rangeClosed(1, 12)
              .mapToObj(n -> (n < 10 ? "0?" : "") + n)
              .map(n -> join(mark, n, n, YEAR))
              .collect(joining("|", "(?:", ")"));
      add(all, eitherWay, Convention.NONE, dayFirst);
      add(all, join(mark, DAY, MONTH, YEAR), Convention.DAY_FIRST, dayFirst);
      add(
          all,
          join(mark, MONTH, DAY, YEAR),
          Convention.MONTH_FIRST,
          String.join(mark, "%m", "%d", "%Y"));
    }
    for (String mark : List.of(" ", "-")) {
      add(
          all,
          join(mark, DAY, MONTH_NAME, YEAR),
          Convention.NONE,
          String.join(mark, "%d", "%b", "%Y"),
          String.join(mark, "%d", "%B", "%Y"));
    }
    add(
        all,
        MONTH_NAME + " " + DAY + ",? " + YEAR,
        Convention.NONE,
        "%b %d, %Y",
        "%B %d, %Y",
        "%b %d %Y",
        "%B %d %Y");
    add(all, join("/", DAY, MONTH, "\\d\\d"), Convention.SHORT_YEAR, "%d/%m/%y");
    add(all, join("/", MONTH, DAY, "\\d\\d"), Convention.SHORT_YEAR, "%m/%d/%y");
    add(
        all,
        join(".", "[0-3]\\d", "(?:0[1-9]|1[012])", "\\d\\d"),
        Convention.SHORT_YEAR,
        "%d.%m.%y");
    add(all, join("-", DAY, MONTH_NAME, "\\d\\d"), Convention.SHORT_YEAR, "%d-%b-%y");
    return List.copyOf(all);
  }

  /** The spellings that the options name, and then the known ones that do not contradict them. */
  static List<Spelling> of(FileOptions options) {
    List<Spelling> all = new ArrayList<>();
    options
        .text(FileOption.DATEFORMAT)
        .ifPresent(format -> add(all, ANYTHING, Convention.NONE, format));
    options
        .text(FileOption.TIMESTAMPFORMAT)
        .ifPresent(format -> all.add(parsed(ANYTHING, DataType.TIMESTAMP, Stream.of(format))));
    Convention order =
        options
            .text(FileOption.DATEFORMAT)
            .or(() -> options.text(FileOption.TIMESTAMPFORMAT))
            .map(DateSpellings::order)
            .orElse(Convention.NONE);
    KNOWN.stream().filter(each -> !order.opposes(each.convention())).forEach(all::add);
    return all;
  }

  private static Convention order(String format) {
    if (format.matches("%-?d.%-?m.*")) {
      return Convention.DAY_FIRST;
    }
    return format.matches("%-?m.%-?d.*") ? Convention.MONTH_FIRST : Convention.NONE;
  }

  private static String join(String mark, String... parts) {
    return String.join("[" + mark + "]", parts);
  }

  /** Adds a way to write a date, alone and with a time of day. */
  private static void add(
      List<Spelling> all, String pattern, Convention convention, String... formats) {
    boolean hasTime = formats[0].matches(".*%-?[HI].*");
    Stream<String> withTimes =
        Stream.of(formats)
            .flatMap(
                date -> hasTime ? Stream.of(date) : TIME_FORMATS.stream().map(time -> date + time));
    if (!hasTime) {
      all.add(parsed(pattern, DataType.DATE, Stream.of(formats)).under(convention, formats[0]));
    }
    all.add(
        parsed(pattern + ANY_TIME, DataType.TIMESTAMP, withTimes).under(convention, formats[0]));
  }

  private static Spelling parsed(String pattern, DataType type, Stream<String> formats) {
    String list = formats.map(StoreSql::text).collect(joining(", ", "[", "]"));
    // %Y also takes 24, for the year 24.
    return Spelling.of(
        pattern,
        type,
        text ->
            "nullif(greatest(try_strptime(%s, %s), %s), %3$s)"
                .formatted(text, list, "TIMESTAMP '0999-12-31'"));
  }
}
