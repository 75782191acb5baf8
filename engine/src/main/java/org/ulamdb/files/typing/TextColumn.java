package org.ulamdb.files.typing;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.ulamdb.bundle.DataType;
import org.ulamdb.files.access.CellText;
import org.ulamdb.files.access.DataFile;
import org.ulamdb.files.access.DataFile.Content;
import org.ulamdb.files.access.FileContext;
import org.ulamdb.files.access.FileFormat;
import org.ulamdb.files.access.FileOption;
import org.ulamdb.files.access.FileOptions;
import org.ulamdb.files.typing.Spelling.Convention;
import org.ulamdb.spi.UlamException;

/**
 * Infers the type and the format of one column of text, or checks its values against the type that
 * a table has for it.
 */
final class TextColumn {
  private static final Spelling YES_OR_NO =
      Spelling.plain("(?i)true|false|yes|no|[tfyn01]", DataType.BOOLEAN);

  private static final Spelling ARRAY = Spelling.plain("(?s)\\[.*\\]", DataType.ARRAY);

  private static final String FRACTION = "-?(0|[1-9]\\d*)\\.\\d+";

  private static final Pattern DATE_NAME =
      Pattern.compile(
          "(?i)(.*[_ ])?(date|day|datum|month|(time)?stamp|due|deadline|start|end|finish|occurred|reported|created|opened|closed)"
              + "|date[_ ].*|.*(?-i:Date)|.*[_ ](at|on)");

  /** Marks an answer, because the text that follows may be empty. */
  private static final String FOUND = "=";

  private final FileColumn column;
  private final @Nullable DataType target;
  private final FileOptions options;
  private final FileContext work;
  private final List<String> sample;
  private NumberSymbols symbols;
  private SpellingSearch search;

  /** For a spelling, a value that would be rounded or overflow in the target. */
  private final Map<Spelling, String> inexact = new HashMap<>();

  private List<Spelling> onTrial = List.of();
  private boolean trimmedOnTrial;

  TextColumn(FileColumn column, @Nullable DataType target, FileOptions options, FileContext work) {
    this.column = column;
    this.target = target;
    this.options = options;
    this.work = work;
    sample = new ArrayList<>(column.sample());
    symbols = NumberSymbols.in(sample);
    search = newSearch();
  }

  private SpellingSearch newSearch() {
    SpellingSearch fresh =
        new SpellingSearch(spellings(), options.texts(FileOption.NULLSTR), impliesDecimalPoint());
    sample.forEach(fresh::learn);
    return fresh;
  }

  private boolean impliesDecimalPoint() {
    return column.positions().keySet().stream().allMatch(DataFile::impliesDecimalPoint);
  }

  private List<Spelling> spellings() {
    if (target != null) {
      return switch (target.kind()) {
        case VARCHAR, NULL -> List.of();
        case BOOLEAN -> List.of(YES_OR_NO);
        case TIME -> List.of(DateSpellings.SHORT_TIME);
        case DATE, TIMESTAMP -> DateSpellings.of(options);
        case ARRAY -> List.of(ARRAY);
        default -> numbers();
      };
    }
    List<Spelling> all = new ArrayList<>(DateSpellings.of(options));
    all.add(DateSpellings.TIME);
    // A string stays one, unless the user says how strings write numbers.
    if (!holdsStrings() || options.has(FileOption.DECIMAL_SEPARATOR)) {
      all.add(CellType.TRUE_OR_FALSE);
      all.addAll(numbers());
    }
    return all;
  }

  private boolean holdsStrings() {
    return column.parts().stream().allMatch(part -> part.content() == Content.STRING);
  }

  private boolean holdsValues() {
    return column.parts().stream().anyMatch(part -> part.content() == Content.VALUES);
  }

  /**
   * SQL for a cell as the spellings take it. A spreadsheet's numbers have 15 digits, and those that
   * follow are noise, which should not keep 0.1 + 0.2 out of a DECIMAL.
   */
  private String spelt(DataFile file) {
    String cell = column.text(file);
    if (holdsValues() && target != null && (target.isDecimal() || target.isInteger())) {
      cell =
          "CASE WHEN regexp_full_match(%s, '-?\\d{1,14}\\.\\d{5,}') THEN printf('%%.15g', CAST(%1$s AS DOUBLE)) ELSE %1$s END"
              .formatted(cell);
    }
    return search.text(cell);
  }

  private List<Spelling> numbers() {
    Optional<String> mark = options.text(FileOption.DECIMAL_SEPARATOR);
    // Among a workbook's own numbers, text with other marks must not change what 1.234 means.
    boolean plainOnly = mark.isEmpty() && holdsValues();
    return NumberSpellings.of(target != null, symbols).stream()
        .filter(
            each ->
                !plainOnly || !(each.grouped() || each.convention() == Convention.DECIMAL_COMMA))
        .filter(
            each -> each.setting().isEmpty() || mark.orElse(each.setting()).equals(each.setting()))
        .toList();
  }

  /** Starts a trial of the spellings that are not yet proven, and says whether there are any. */
  boolean beginTrial() {
    onTrial = search.unproven();
    trimmedOnTrial = search.isPadded();
    return !onTrial.isEmpty();
  }

  /** Two aggregates for each spelling on trial: a value that lacks it, and one that is inexact. */
  List<String> questions(DataFile file) {
    String cell = column.text(file);
    String text = spelt(file);
    List<String> questions = new ArrayList<>();
    for (Spelling spelling : onTrial) {
      questions.add(counterexample(cell, text, spelling.fits(text)));
      questions.add(
          target == null ? "NULL" : counterexample(cell, text, isExact(spelling, target, text)));
    }
    return questions;
  }

  private static String counterexample(String cell, String text, String claim) {
    return "'%s' || min(CASE WHEN %s IS NULL THEN NULL WHEN %s THEN NULL ELSE %s END)"
        .formatted(FOUND, text, claim, cell);
  }

  /** SQL for whether the target holds a value unchanged. A cast would round it without a word. */
  private static String isExact(Spelling spelling, DataType target, String text) {
    if (target.equals(spelling.type()) || spelling.equals(Spelling.NOTHING)) {
      return "TRUE";
    }
    String value = spelling.standard().apply(text);
    String stored = "TRY_CAST(" + value + " AS " + target + ")";
    if (target.equals(DataType.DATE)) {
      return "%s = TRY_CAST(%s AS TIMESTAMP)".formatted(stored, value);
    }
    if (!spelling.type().equals(DataType.DOUBLE)) {
      return stored + " IS NOT NULL";
    }
    return ("CASE WHEN regexp_full_match(%2$s, '[-+]?\\d*(?:\\.\\d{0,%3$s}0*)?') THEN %1$s IS NOT NULL"
            + " WHEN regexp_matches(%2$s, '[eE]')"
            + " THEN TRY_CAST(CAST(%1$s AS VARCHAR) AS DOUBLE) = TRY_CAST(%2$s AS DOUBLE) END")
        .formatted(stored, value, target.scale());
  }

  /** Ends the trial with each file's answers to {@link #questions}. */
  void endTrial(List<List<String>> answers) {
    for (int i = 0; i < onTrial.size(); i++) {
      Spelling spelling = onTrial.get(i);
      search.conclude(spelling, found(answers, 2 * i), trimmedOnTrial);
      inexact.remove(spelling);
      found(answers, 2 * i + 1).forEach(cell -> inexact.putIfAbsent(spelling, cell));
    }
    search.misfit().ifPresent(this::searchAgainIfNewSymbols);
  }

  /** The first amount with a currency, say, may come after the first rows. */
  private void searchAgainIfNewSymbols(String misfit) {
    NumberSymbols all = symbols.with(misfit);
    if (!all.equals(symbols)) {
      symbols = all;
      sample.add(misfit);
      search = newSearch();
    }
  }

  private static List<String> found(List<List<String>> answers, int question) {
    return answers.stream()
        .map(each -> each.get(question))
        .filter(answer -> answer.startsWith(FOUND))
        .map(answer -> answer.substring(FOUND.length()))
        .toList();
  }

  /** The convention that the values prove their writer to follow. */
  Convention evidence() {
    List<Spelling> contenders = search.contenders();
    return contenders.size() == 1 && !holdsValues()
        ? contenders.get(0).convention()
        : Convention.NONE;
  }

  /** Decides how to read the column, given what all the columns prove. */
  ColumnConversion decide(Set<Convention> evidence) {
    List<Spelling> contenders = search.contenders();
    if (contenders.isEmpty()) {
      search.misfit().ifPresent(this::reportMisfit);
      return new ColumnConversion(DataType.VARCHAR, file -> tidy(column.text(file)));
    }
    List<Spelling> supported = supported(contenders, evidence);
    if (supported.size() != 1 || supported.get(0).convention() == Convention.SHORT_YEAR) {
      throw ambiguous(contenders);
    }
    Spelling spelling = supported.get(0);
    String rounded = inexact.get(spelling);
    if (rounded != null) {
      throw UlamException.invalidData(
          "%s does not fit its type %s exactly. Change the type, or round the values in an INSERT with a query."
              .formatted(describe(rounded), target));
    }
    warnOfDayNumbers(spelling);
    warnOfDebits(spelling);
    return new ColumnConversion(
        target == null ? spelling.type() : target, file -> spelling.standard().apply(spelt(file)));
  }

  /** Of two rival spellings, those that other columns speak for, or else the habits of money. */
  private List<Spelling> supported(List<Spelling> contenders, Set<Convention> evidence) {
    if (contenders.size() == 1) {
      return contenders;
    }
    List<Spelling> proven =
        contenders.stream().filter(each -> evidence.contains(each.convention())).toList();
    if (!proven.isEmpty()) {
      return proven;
    }
    List<String> amounts = Stream.concat(sample.stream(), search.example().stream()).toList();
    Convention usual = symbols.conventionOfAmounts(amounts, impliesDecimalPoint());
    return contenders.stream().filter(each -> each.convention() == usual).toList();
  }

  /** Evens out what the eye cannot see: outer spaces, split accents and the kind of line end. */
  private String tidy(String cell) {
    String text = cell;
    if (!options.isOn(FileOption.EXACT_TEXT)) {
      text = "nfc_normalize(" + cell + ")";
      if (options.format() != FileFormat.JSON && options.format() != FileFormat.PARQUET) {
        text = "nullif(replace(trim(" + text + "), chr(13) || chr(10), chr(10)), '')";
      }
    }
    return search.unlessNull(text);
  }

  private void reportMisfit(String misfit) {
    List<String> cells = sample.stream().map(CellText::trim).toList();
    CellType usual = CellType.ofMost(cells);
    if (target != null) {
      throw UlamException.invalidData(
          "%s cannot be read as %s%s".formatted(describe(misfit), target, remedy(misfit)));
    }
    boolean isCode =
        CellText.trim(misfit).matches("[-+]?\\d[\\d .]*")
            && usual == CellType.NUMBER
            && symbols.equals(NumberSymbols.NONE);
    boolean isFraction = CellText.trim(misfit).matches(FRACTION);
    boolean expected = usual == CellType.DATE || (usual.isValue() && !holdsStrings());
    if (expected && (!isCode || isFraction)) {
      warn(misfit, "makes the whole column text" + remedy(misfit));
    } else if (usual == CellType.NUMBER && holdsStrings()) {
      cells.stream()
          .filter(
              cell ->
                  options.format() == FileFormat.XLSX
                      ? CellType.of(cell) == CellType.NUMBER && !cell.matches("[0+]\\d.*")
                      : cell.matches(FRACTION))
          .findFirst()
          .ifPresent(cell -> warn(cell, "is a string in the file. " + decimalMarkAdvice()));
    }
  }

  private String decimalMarkAdvice() {
    return "To read such strings as numbers, use %s or ','."
        .formatted(options.advice(FileOption.DECIMAL_SEPARATOR, "."));
  }

  /** A spreadsheet saves a date that lost its format as the days since 1899-12-30. */
  private void warnOfDayNumbers(Spelling spelling) {
    if (target == null
        && spelling.type().isNumeric()
        && DATE_NAME.matcher(column.name()).matches()
        && !sample.isEmpty()
        && sample.stream().allMatch(cell -> cell.matches("[345]\\d{4}([.,]\\d+)?"))) {
      warn(
          sample.get(0),
          "was read as a number, but may be a spreadsheet's date. DATE '1899-12-30' plus the whole days gives that.");
    }
  }

  /** A ledger counts a debit as positive, and a bank's statement as negative. */
  private void warnOfDebits(Spelling spelling) {
    if (spelling.type().isNumeric() && symbols.hasDebits()) {
      work.warn(
          "In column %s, %s. If the opposite is meant, negate the column."
              .formatted(
                  column.name(),
                  spelling.matches("1 CR")
                      ? "amounts marked DR were read as positive, and those marked CR as negative"
                      : "amounts marked DR were read as negative, and the others as positive"));
    }
  }

  private void warn(String cell, String remark) {
    work.warn(
        "%s %s If text is meant, use %s."
            .formatted(
                describe(cell), remark, options.advice(FileOption.TEXT_COLUMNS, column.name())));
  }

  /** The end of a sentence about a value that fits no spelling, and perhaps one more. */
  private String remedy(String misfit) {
    String text = CellText.trim(misfit);
    if (holdsValues()
        && CellType.of(text) == CellType.NUMBER
        && !options.has(FileOption.DECIMAL_SEPARATOR)
        && (target == null || target.isNumeric())) {
      return ", as the cell holds it as text. " + decimalMarkAdvice();
    }
    if (CellType.of(text).isValue()) {
      return ", as it is out of range, has a unit, or is not written like the other values.";
    }
    if (options.format() == FileFormat.PARQUET) {
      return ".";
    }
    return text.matches("\\w{1,9}([-/. ]+\\w{1,9}){2}.{0,20}")
            && text.matches(".*\\d\\d.*")
            && (target == null || !target.isNumeric())
        ? ". If it is a date, give its pattern, as in "
            + options.advice(FileOption.DATEFORMAT, "%d/%m/%Y")
            + "."
        : ". If it stands for no value, use " + options.advice(FileOption.NULLSTR, text) + ".";
  }

  private UlamException ambiguous(List<Spelling> contenders) {
    Spelling first = contenders.get(0);
    boolean isNumber = first.type().isNumeric();
    String doubt;
    if (first.convention() == Convention.SHORT_YEAR) {
      doubt = "has a year of two digits, which leaves the order of its parts open";
    } else {
      doubt =
          (isNumber
                  ? "could have a decimal mark or a thousands mark"
                  : "could have the day or the month first")
              + ", and no other value settles it";
    }
    FileOption option = isNumber ? FileOption.DECIMAL_SEPARATOR : FileOption.DATEFORMAT;
    List<String> advice =
        contenders.stream().map(each -> options.advice(option, each.setting())).toList();
    return UlamException.invalidData(
        "%s %s. Say what is meant, as in %s."
            .formatted(describe(search.example().orElse("")), doubt, String.join(" or ", advice)));
  }

  private String describe(String cell) {
    return "The value %s in column %s, at %s,"
        .formatted(CellText.show(cell), column.name(), column.place(cell, work.connection()));
  }
}
