package io.stoker.web;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.stoker.format.json.Json;
import io.stoker.kafka.StokerProcess;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A client of the API with one token, or with none. A path without a leading slash is under {@code /api/v1}. */
record Caller(StokerProcess service, @Nullable String token) {
    private static final HttpClient HTTP =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

    record Answer(HttpResponse<byte[]> response) {
        int status() {
            return response.statusCode();
        }

        String text() {
            return new String(response.body(), StandardCharsets.UTF_8);
        }

        String header(String name) {
            return response.headers().firstValue(name).orElse("");
        }

        JsonNode json(int expected) {
            assertThat(status()).as(() -> response.request() + ": " + text()).isEqualTo(expected);
            if (expected >= 400) {
                assertThat(header("Content-Type")).startsWith("application/problem+json");
                assertThat(Json.parse(response.body()).path("status").asInt()).isEqualTo(expected);
            }
            return Json.parse(response.body());
        }
    }

    JsonNode get(String path) {
        return call("GET", path, "").json(200);
    }

    Answer call(String method, String path, Object body, String... headers) {
        return later(method, path, body, headers).join();
    }

    CompletableFuture<Answer> later(String method, String path, Object body, String... headers) {
        return HTTP.sendAsync(request(method, path, body, headers), HttpResponse.BodyHandlers.ofByteArray())
                .thenApply(Answer::new);
    }

    /** The lines of a stream, once it has opened. */
    Stream<String> stream(String path, String... headers) {
        HttpResponse<Stream<String>> response = HTTP.sendAsync(
                        request("GET", path, "", headers), HttpResponse.BodyHandlers.ofLines())
                .join();
        assertThat(response.statusCode()).isEqualTo(200);
        return response.body();
    }

    /** Every page of a list, by its Link headers. */
    List<JsonNode> pages(String path) {
        List<JsonNode> pages = new ArrayList<>();
        for (String next = path; !next.isEmpty(); ) {
            Answer answer = call("GET", next, "");
            pages.add(answer.json(200));
            next = answer.header("Link").replaceAll("<(.*)>; rel=\"next\"", "$1");
        }
        return pages;
    }

    private HttpRequest request(String method, String path, Object body, String... headers) {
        byte[] bytes = body instanceof byte[] raw ? raw : body.toString().getBytes(StandardCharsets.UTF_8);
        HttpRequest.Builder request = HttpRequest.newBuilder(
                        service.uri(path.startsWith("/") ? path : "/api/v1/" + path))
                .timeout(StokerProcess.PATIENCE)
                .method(method, HttpRequest.BodyPublishers.ofByteArray(bytes));
        if (token != null) {
            request.header("Authorization", "Bearer " + token);
        }
        return (headers.length == 0 ? request : request.headers(headers)).build();
    }
}
