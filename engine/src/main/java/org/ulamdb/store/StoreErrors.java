package org.ulamdb.store;

import java.sql.SQLException;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.ulamdb.spi.UlamException;
import org.ulamdb.spi.UlamException.Kind;

/** Rewords the store's errors for someone who never saw the SQL that we sent it. */
final class StoreErrors {
  static final String OUT_OF_MEMORY =
      "The statement needs more memory than memory_limit allows. Raise it with SET.";

  private static final Pattern MESSAGE =
      Pattern.compile("(?:.*?\\n)??(?:Error: )?([A-Za-z ]+) Error: (.*)", Pattern.DOTALL);

  /** Where the store starts to quote our SQL, or to recommend its own settings. */
  private static final Pattern TAIL =
      Pattern.compile(
          "\\n\\s*LINE \\d+:|\\n\\s*Possible (?:[Ss]olutions?|fixes):|\\n\\s*Stack Trace:"
              + "|\\n\\s+at | when casting from source column ");

  /** How an error of our own begins when it has passed through the store. */
  private static final Pattern EXCEPTION_NAME = Pattern.compile("^org\\.ulamdb\\.[\\w.]+: ");

  private static final Map<String, String> TYPE_NAMES =
      Map.of(
          "INT8",
          "TINYINT",
          "INT16",
          "SMALLINT",
          "INT32",
          "INTEGER",
          "INT64",
          "BIGINT",
          "INT128",
          "BIGINT");
  private static final Pattern TYPE_NAME =
      Pattern.compile("(?<=to |of |type )INT(8|16|32|64|128)\\b");

  private static final Pattern DUPLICATE =
      Pattern.compile("(?:Failed to commit: )?(?:Duplicate key|PRIMARY KEY or UNIQUE)");
  private static final Pattern CONFLICT = Pattern.compile("(?i)conflict|another transaction");

  private static final Pattern FULL_DISK =
      Pattern.compile("\": (?:No space left on device|Disk quota exceeded|File too large)");

  private StoreErrors() {}

  static UlamException translate(SQLException error) {
    String raw = String.valueOf(error.getMessage());
    Matcher parts = MESSAGE.matcher(raw);
    boolean classified = parts.matches();
    String category = classified ? parts.group(1) : "";
    if (FULL_DISK.matcher(raw).find() && !category.matches("Invalid Input|Conversion|Constraint")) {
      return fullDisk(raw, error);
    }
    String text = TAIL.split(classified ? parts.group(2) : raw, 2)[0].strip();
    text = EXCEPTION_NAME.matcher(text).replaceFirst("");
    text =
        TYPE_NAME
            .matcher(text)
            .replaceAll(name -> TYPE_NAMES.getOrDefault(name.group(), name.group()));
    return new UlamException(kind(category, text), reword(category, text), null, error);
  }

  /** A failure in the midst of a checkpoint makes the store refuse all further work. */
  private static UlamException fullDisk(String raw, SQLException error) {
    String remedy =
        raw.contains("FATAL")
            ? "Make room, then close the database and open it again."
            : "Make room, and try again.";
    return new UlamException(
        Kind.RESOURCE, "The disk is full, or a file may grow no further. " + remedy, null, error);
  }

  private static Kind kind(String category, String text) {
    return switch (category) {
      case "Invalid", "Invalid Input", "Conversion", "Out of Range" -> Kind.INVALID_DATA;
      case "Constraint" ->
          DUPLICATE.matcher(text).lookingAt() ? Kind.DUPLICATE_KEY : Kind.CONSTRAINT;
      case "Binder", "Catalog", "Parser", "Dependency" -> Kind.INVALID_STATEMENT;
      case "Not implemented" -> Kind.UNSUPPORTED;
      case "TransactionContext" -> transactionKind(text);
      case "IO", "Out of Memory", "Permission", "Serialization" -> Kind.RESOURCE;
      case "INTERRUPT" -> Kind.CANCELLED;
      default -> Kind.INTERNAL;
    };
  }

  private static Kind transactionKind(String text) {
    if (DUPLICATE.matcher(text).lookingAt()) {
      return Kind.DUPLICATE_KEY;
    }
    return CONFLICT.matcher(text).find() ? Kind.CONFLICT : Kind.TRANSACTION;
  }

  private static String reword(String category, String text) {
    if (text.startsWith("Division by zero")) {
      return "Division by zero. NULLIF(divisor, 0) gives NULL instead.";
    }
    if (text.startsWith("More than one row returned by a subquery")) {
      return StoreConnection.SEVERAL_ROWS;
    }
    if (category.equals("TransactionContext") && transactionKind(text) == Kind.CONFLICT) {
      return "Another transaction has changed the same rows or tables. Roll back and try again.";
    }
    if (text.startsWith("Max expression depth")) {
      return "The statement is nested too deeply. Store a part of it as a table first.";
    }
    if (category.equals("Out of Memory")) {
      return OUT_OF_MEMORY;
    }
    if (category.equals("Invalid") && text.matches("(?s).*(TProtocolException|TType).*")) {
      return "A Parquet file is damaged, or is no Parquet file. Write or copy it again.";
    }
    if (text.isEmpty()) {
      return category + " error.";
    }
    String sentence = Character.toUpperCase(text.charAt(0)) + text.substring(1);
    return sentence.matches("(?s).*[.!?]") ? sentence : sentence + ".";
  }
}
