package io.stoker.web;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import io.stoker.format.json.Json;
import java.io.IOException;
import java.math.BigInteger;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URLDecoder;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.security.GeneralSecurityException;
import java.security.KeyPair;
import java.security.KeyPairGenerator;
import java.security.MessageDigest;
import java.security.Signature;
import java.security.interfaces.RSAPublicKey;
import java.time.Instant;
import java.util.Base64;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** An OpenID Connect issuer on loopback, which signs in whoever it has been told to without asking. */
final class MockIssuer implements AutoCloseable {
    static final String CLIENT = "stoker-console";
    static final String SECRET = "a-client-secret";

    private final KeyPair keys;
    private final HttpServer server;
    private volatile ObjectNode nextUser = Json.object();

    MockIssuer() throws IOException, GeneralSecurityException {
        KeyPairGenerator generator = KeyPairGenerator.getInstance("RSA");
        generator.initialize(2048);
        keys = generator.generateKeyPair();
        server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        server.createContext(
                "/.well-known/openid-configuration",
                exchange -> answer(
                        exchange,
                        200,
                        Json.object()
                                .put("issuer", url())
                                .put("authorization_endpoint", url() + "/authorize")
                                .put("token_endpoint", url() + "/token")
                                .put("jwks_uri", url() + "/keys")));
        server.createContext("/keys", this::keys);
        server.createContext("/authorize", this::authorize);
        server.createContext("/token", this::token);
        server.start();
    }

    String url() {
        return "http://127.0.0.1:" + server.getAddress().getPort();
    }

    void willSignIn(String name, String group) {
        nextUser = claims(name, group);
    }

    ObjectNode claims(String name, String group) {
        long now = Instant.now().getEpochSecond();
        ObjectNode claims = Json.object()
                .put("iss", url())
                .put("aud", CLIENT)
                .put("sub", "id-of-" + name)
                .put("preferred_username", name)
                .put("iat", now - 60)
                .put("exp", now + 3600);
        claims.putObject("realm_access").putArray("roles").add(group);
        return claims;
    }

    String sign(JsonNode claims) {
        String content = encode(Json.bytes(Json.object().put("alg", "RS256").put("kid", "1"))) + "."
                + encode(Json.bytes(claims));
        try {
            Signature signature = Signature.getInstance("SHA256withRSA");
            signature.initSign(keys.getPrivate());
            signature.update(content.getBytes(StandardCharsets.US_ASCII));
            return content + "." + encode(signature.sign());
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException(e);
        }
    }

    @Override
    public void close() {
        server.stop(0);
    }

    private void keys(HttpExchange exchange) throws IOException {
        RSAPublicKey key = (RSAPublicKey) keys.getPublic();
        Function<BigInteger, String> number = value -> encode(value.toByteArray());
        ObjectNode set = Json.object();
        set.putArray("keys")
                .addObject()
                .put("kty", "RSA")
                .put("kid", "1")
                .put("use", "sig")
                .put("n", number.apply(key.getModulus()))
                .put("e", number.apply(key.getPublicExponent()));
        answer(exchange, 200, set);
    }

    /** The code is the PKCE challenge, so that the token endpoint can check it with no state. */
    private void authorize(HttpExchange exchange) throws IOException {
        Map<String, String> asked = form(exchange.getRequestURI().getRawQuery());
        String state = URLEncoder.encode(asked.get("state"), StandardCharsets.UTF_8);
        exchange.getResponseHeaders()
                .set(
                        "Location",
                        asked.get("redirect_uri") + "?code=" + asked.get("code_challenge") + "&state=" + state);
        answer(exchange, 302, Json.object());
    }

    private void token(HttpExchange exchange) throws IOException {
        Map<String, String> asked = form(new String(exchange.getRequestBody().readAllBytes(), StandardCharsets.UTF_8));
        String login =
                "Basic " + Base64.getEncoder().encodeToString((CLIENT + ":" + SECRET).getBytes(StandardCharsets.UTF_8));
        if (!login.equals(exchange.getRequestHeaders().getFirst("Authorization"))
                || !challengeOf(asked.getOrDefault("code_verifier", "")).equals(asked.get("code"))) {
            answer(exchange, 400, Json.object().put("error", "invalid_grant"));
            return;
        }
        String token = sign(nextUser);
        answer(
                exchange,
                200,
                Json.object().put("id_token", token).put("access_token", token).put("token_type", "Bearer"));
    }

    private static String challengeOf(String verifier) {
        try {
            return encode(MessageDigest.getInstance("SHA-256").digest(verifier.getBytes(StandardCharsets.US_ASCII)));
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException(e);
        }
    }

    private static Map<String, String> form(String text) {
        return Stream.of(text.split("&"))
                .map(pair -> pair.split("=", 2))
                .collect(Collectors.toMap(pair -> pair[0], pair -> URLDecoder.decode(pair[1], StandardCharsets.UTF_8)));
    }

    private static String encode(byte[] bytes) {
        return Base64.getUrlEncoder().withoutPadding().encodeToString(bytes);
    }

    private static void answer(HttpExchange exchange, int status, JsonNode body) throws IOException {
        try (exchange) {
            exchange.getResponseHeaders().set("Content-Type", "application/json");
            exchange.sendResponseHeaders(status, 0);
            exchange.getResponseBody().write(Json.bytes(body));
        }
    }
}
