package io.beamwatch.dashboard.lab;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.sun.net.httpserver.HttpServer;
import io.beamwatch.acquisition.lab.Await;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Predicate;

/** A web server on loopback that keeps the JSON posted to it. */
public final class WebhookServer implements AutoCloseable {
    /** The part of its address that must not leak. */
    public static final String SECRET = "s3cr3t-path";

    private final HttpServer server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    private final List<JsonNode> posts = new CopyOnWriteArrayList<>();

    /** A hook that answers 503 so many times before it takes a post. */
    public WebhookServer(int refusals) throws IOException {
        AtomicInteger left = new AtomicInteger(refusals);
        server.createContext("/" + SECRET, exchange -> {
            boolean refused = left.getAndDecrement() > 0;
            if (!refused) {
                posts.add(new ObjectMapper().readTree(exchange.getRequestBody().readAllBytes()));
            }
            exchange.sendResponseHeaders(refused ? 503 : 204, -1);
            exchange.close();
        });
        server.start();
    }

    public String url() {
        return "http://127.0.0.1:" + server.getAddress().getPort() + "/" + SECRET;
    }

    public List<JsonNode> posts() {
        return posts;
    }

    /** Waits for a post about an alarm in a state. */
    public JsonNode await(String alarm, String state) {
        Predicate<JsonNode> wanted = post -> post.path("alarm").asText().equals(alarm)
                && post.path("state").asText().equals(state);
        Await.until(
                "the hook hears that " + alarm + " is " + state,
                () -> posts.stream().anyMatch(wanted));
        return posts.stream().filter(wanted).findFirst().orElseThrow();
    }

    @Override
    public void close() {
        server.stop(0);
    }
}
