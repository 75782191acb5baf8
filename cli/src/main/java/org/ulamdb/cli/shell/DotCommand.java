package org.ulamdb.cli.shell;

import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.ulamdb.cli.format.OutputFormat;

/** The shell's own commands, which start with a dot. */
enum DotCommand {
  HELP("", "Shows this list."),
  TABLES("", "Lists tables, views and random tables."),
  SCHEMA("[NAME]", "Shows how one table was made, or all."),
  FUNCTIONS("[NAME]", "Lists functions, or explains one."),
  READ("FILE", "Runs a script."),
  MODE("[FORMAT]", "Prints as " + OutputFormat.CHOICES + "."),
  OUTPUT("[FILE]", "Sends results to a file, or back to the screen."),
  ESCAPE_FORMULAS("on|off", "Keeps spreadsheets from running CSV text."),
  TIMER("on|off", "Shows how long each statement takes."),
  CHART("FILE [KIND]", "Draws the last result in a .png or .svg file."),
  REPORT("FILE", "Writes the session so far as an .html page."),
  QUIT("", "Leaves, as does Ctrl-D.");

  /** In brackets if it is optional. */
  final String argument;

  final String meaning;

  DotCommand(String argument, String meaning) {
    this.argument = argument;
    this.meaning = meaning;
  }

  static Optional<DotCommand> named(String label) {
    return label.equalsIgnoreCase(".exit")
        ? Optional.of(QUIT)
        : Stream.of(values()).filter(each -> each.label().equalsIgnoreCase(label)).findFirst();
  }

  String label() {
    return "." + name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  String usage() {
    return (label() + " " + argument).strip();
  }

  boolean accepts(String given) {
    return given.isEmpty() ? argument.isEmpty() || argument.startsWith("[") : !argument.isEmpty();
  }
}
