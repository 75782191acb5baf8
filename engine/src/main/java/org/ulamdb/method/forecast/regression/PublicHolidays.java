package org.ulamdb.method.forecast.regression;

import static java.util.stream.Collectors.joining;

import com.google.common.base.Splitter;
import com.google.common.collect.HashMultiset;
import com.google.common.collect.ImmutableSetMultimap;
import com.google.common.collect.Multiset;
import de.focus_shift.jollyday.core.Holiday;
import de.focus_shift.jollyday.core.HolidayManager;
import de.focus_shift.jollyday.core.HolidayType;
import de.focus_shift.jollyday.core.ManagerParameters;
import java.time.LocalDate;
import java.time.Year;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.ulamdb.spi.UlamException;

/**
 * The public holidays of a country or a region, from the library Jollyday. A country has its own,
 * and those that most of its regions keep, such as Easter Monday in GB.
 */
public final class PublicHolidays {
  private static final Map<String, PublicHolidays> KNOWN = new ConcurrentHashMap<>();

  private final HolidayManager manager;
  private final List<String> regions;
  private final Map<Integer, ImmutableSetMultimap<LocalDate, String>> years =
      new ConcurrentHashMap<>();

  private PublicHolidays(String code) {
    List<String> parts = Splitter.on('-').limit(2).splitToList(code);
    require(parts.get(0), HolidayManager.getSupportedCalendarCodes(), "", "country");
    manager = HolidayManager.getInstance(ManagerParameters.create(parts.get(0)));
    Set<String> all = manager.getCalendarHierarchy().getChildren().keySet();
    if (parts.size() > 1) {
      require(parts.get(1), all, parts.get(0) + "-", "region");
    }
    regions = parts.size() > 1 ? parts.subList(1, 2) : List.copyOf(all);
  }

  /** Takes a code of ISO 3166, as in {@code GB} or {@code GB-SCT}. */
  public static PublicHolidays of(String code) {
    return KNOWN.computeIfAbsent(code.strip().toLowerCase(Locale.ROOT), PublicHolidays::new);
  }

  private static void require(String code, Set<String> codes, String prefix, String kind) {
    if (codes.stream().noneMatch(code::equalsIgnoreCase)) {
      String known = codes.stream().sorted().map(each -> prefix + each).collect(joining(", "));
      throw UlamException.invalidStatement(
          "No holidays are known for the %s '%s'. %s REGRESSORS can give any others."
              .formatted(
                  kind,
                  (prefix + code).toUpperCase(Locale.ROOT),
                  codes.isEmpty()
                      ? "Name just the country."
                      : "The codes are " + known.toUpperCase(Locale.ROOT) + "."));
    }
  }

  /** The names of a day's holidays. */
  Set<String> on(LocalDate day) {
    return years.computeIfAbsent(day.getYear(), this::around).get(day);
  }

  /** With the next year's, as a day off for 1 January can fall in December. */
  private ImmutableSetMultimap<LocalDate, String> around(int year) {
    Multiset<Map.Entry<LocalDate, String>> kept = HashMultiset.create();
    for (Year each : List.of(Year.of(year), Year.of(year + 1))) {
      kept.addAll(regions.isEmpty() ? days(manager.getHolidays(each)) : Set.of());
      regions.forEach(region -> kept.addAll(days(manager.getHolidays(each, region))));
    }
    return ImmutableSetMultimap.copyOf(
        kept.elementSet().stream().filter(day -> 2 * kept.count(day) > regions.size()).toList());
  }

  private static Set<Map.Entry<LocalDate, String>> days(Set<Holiday> holidays) {
    Set<Map.Entry<LocalDate, String>> days = new HashSet<>();
    for (Holiday holiday : holidays) {
      if (holiday.getType() != HolidayType.OBSERVANCE) {
        String name = holiday.getDescription(Locale.ENGLISH);
        days.add(Map.entry(holiday.getActualDate(), name));
        if (!holiday.getDate().equals(holiday.getActualDate())) {
          days.add(Map.entry(holiday.getDate(), "a substitute holiday"));
        }
      }
    }
    return days;
  }
}
