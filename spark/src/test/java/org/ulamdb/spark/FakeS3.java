package org.ulamdb.spark;

import com.sun.net.httpserver.Headers;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.apache.spark.SparkConf;

/**
 * Answers S3's requests for the objects of one bucket, which are files, on the loopback address.
 */
final class FakeS3 implements AutoCloseable {
  private static final Pattern RANGE = Pattern.compile("bytes=(\\d+)-(\\d+)");

  private final HttpServer server;
  private final Path bucket;

  FakeS3(Path bucket) throws IOException {
    this.bucket = bucket;
    server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    server.createContext("/bucket/", this::answer);
    server.start();
  }

  /** With keys and a region of its own, so that the client looks for them nowhere else. */
  SparkConf configure(SparkConf conf) {
    return conf.set(
            "spark.hadoop.fs.s3a.endpoint", "http://127.0.0.1:" + server.getAddress().getPort())
        .set("spark.hadoop.fs.s3a.endpoint.region", "test")
        .set("spark.hadoop.fs.s3a.path.style.access", "true")
        .set(
            "spark.hadoop.fs.s3a.aws.credentials.provider",
            "org.apache.hadoop.fs.s3a.SimpleAWSCredentialsProvider")
        .set("spark.hadoop.fs.s3a.access.key", "test")
        .set("spark.hadoop.fs.s3a.secret.key", "test");
  }

  private void answer(HttpExchange exchange) throws IOException {
    try (exchange) {
      byte[] object =
          Files.readAllBytes(
              bucket.resolve(exchange.getRequestURI().getPath().substring("/bucket/".length())));
      Headers headers = exchange.getResponseHeaders();
      headers.set("ETag", "\"1\"");
      headers.set("Last-Modified", "Wed, 31 Jan 2024 12:00:00 GMT");
      if (exchange.getRequestMethod().equals("HEAD")) {
        headers.set("Content-Length", String.valueOf(object.length));
        exchange.sendResponseHeaders(200, -1);
        return;
      }
      MatchResult range =
          RANGE
              .matcher(exchange.getRequestHeaders().getFirst("Range"))
              .results()
              .findFirst()
              .orElseThrow();
      int first = Integer.parseInt(range.group(1));
      int last = Math.min(object.length - 1, Integer.parseInt(range.group(2)));
      headers.set("Content-Range", "bytes %s-%s/%s".formatted(first, last, object.length));
      exchange.sendResponseHeaders(206, last + 1L - first);
      exchange.getResponseBody().write(object, first, last + 1 - first);
    }
  }

  @Override
  public void close() {
    server.stop(0);
  }
}
