package org.ulamdb.sql.syntax;

import java.math.BigDecimal;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import org.ulamdb.grammar.NearMiss;
import org.ulamdb.grammar.UlamParser.OptionContext;
import org.ulamdb.grammar.UlamParser.OptionValueContext;
import org.ulamdb.spi.UlamException;

/** The entries of an OPTION clause, each checked against what it may be when it is read. */
public final class OptionList {
  private final Map<String, OptionContext> options = new HashMap<>();

  /** Takes the names that the clause may use, in capitals. */
  public OptionList(List<OptionContext> written, List<String> names) {
    for (OptionContext option : written) {
      String name = ParseTrees.name(option.label()).toUpperCase(Locale.ROOT);
      if (!names.contains(name)) {
        throw Positions.invalid(
            option,
            "There is no option %s here.%s The options are: %s."
                .formatted(name, NearMiss.hint(name, names), String.join(", ", names)));
      }
      if (options.put(name, option) != null) {
        throw Positions.invalid(option, "The option " + name + " is given twice. Remove one.");
      }
    }
  }

  public boolean has(String name) {
    return options.containsKey(name);
  }

  /** Whether an option that may be a number or a text was given as a number. */
  public boolean isNumber(String name) {
    return find(name)
        .filter(option -> ParseTrees.value(option.optionValue()) instanceof BigDecimal)
        .isPresent();
  }

  /** An error at an option that was given. */
  public UlamException invalid(String name, String message) {
    return Positions.invalid(Objects.requireNonNull(options.get(name)), message);
  }

  public Optional<Long> whole(String name, long min, long max) {
    return find(name)
        .map(
            option ->
                ParseTrees.whole(
                    option.getStart(),
                    ParseTrees.value(option.optionValue()) instanceof BigDecimal number
                        ? number
                        : BigDecimal.valueOf(min).subtract(BigDecimal.ONE),
                    min,
                    max,
                    name));
  }

  /** A number above 0 and below 1. */
  public Optional<Double> share(String name) {
    String expected = "a number above 0 and below 1";
    Optional<Double> value = value(name, BigDecimal.class, expected).map(BigDecimal::doubleValue);
    if (value.isPresent() && (value.get() <= 0 || value.get() >= 1)) {
      throw mustBe(name, expected);
    }
    return value;
  }

  public Optional<Double> number(String name) {
    return value(name, BigDecimal.class, "a number").map(BigDecimal::doubleValue);
  }

  /** The numbers of an ARRAY. One number counts as an array of one. */
  public Optional<List<Double>> numbers(String name) {
    return find(name)
        .map(
            option -> {
              OptionValueContext value = option.optionValue();
              if (value == null || (value.ARRAY() == null && value.signedNumber().isEmpty())) {
                throw mustBe(name, "numbers, as in ARRAY[1, 2]");
              }
              return value.signedNumber().stream()
                  .map(number -> ParseTrees.number(number).doubleValue())
                  .toList();
            });
  }

  public Optional<Boolean> flag(String name) {
    return value(name, Boolean.class, "TRUE or FALSE");
  }

  public Optional<String> text(String name) {
    return value(name, String.class, "a name in quotes");
  }

  /** One of an enum's constants, by its name in any letter case. */
  public <E extends Enum<E>> Optional<E> choice(String name, Class<E> choices) {
    List<E> all = List.of(choices.getEnumConstants());
    String expected =
        all.stream()
            .map(each -> "'" + each.name().toLowerCase(Locale.ROOT) + "'")
            .collect(Collectors.joining(", ", "one of ", ""));
    return value(name, String.class, expected)
        .map(
            text ->
                all.stream()
                    .filter(each -> each.name().equalsIgnoreCase(text))
                    .findFirst()
                    .orElseThrow(() -> mustBe(name, expected)));
  }

  private <T> Optional<T> value(String name, Class<T> kind, String expected) {
    return find(name)
        .map(
            option -> {
              Object value = ParseTrees.value(option.optionValue());
              if (!kind.isInstance(value)) {
                throw mustBe(name, expected);
              }
              return kind.cast(value);
            });
  }

  private Optional<OptionContext> find(String name) {
    return Optional.ofNullable(options.get(name));
  }

  private UlamException mustBe(String name, String expected) {
    return invalid(name, name + " must be " + expected + ".");
  }
}
