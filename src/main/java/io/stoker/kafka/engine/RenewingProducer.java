package io.stoker.kafka.engine;

import java.lang.reflect.InvocationHandler;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.time.Duration;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.apache.kafka.clients.producer.Producer;
import org.jspecify.annotations.Nullable;

/**
 * A transactional producer that outlives its id. A broker forgets an id that has been idle for a week, and the next
 * transaction would then stop the engine. So after a pause the id is looked up, and one that is gone is registered
 * again by a new producer. No transaction is open then, and a thread that has lost its partitions is still fenced by
 * the offsets that it commits.
 */
final class RenewingProducer implements InvocationHandler {
    private final Supplier<Producer<byte[], byte[]>> maker;
    private final BooleanSupplier hasExpired;
    private final Duration pause;
    private volatile Producer<byte[], byte[]> producer;
    /** By the wall clock, which runs on while the machine sleeps. */
    private long usedAt = System.currentTimeMillis();

    private RenewingProducer(Supplier<Producer<byte[], byte[]>> maker, BooleanSupplier hasExpired, Duration pause) {
        this.maker = maker;
        this.hasExpired = hasExpired;
        this.pause = pause;
        this.producer = maker.get();
    }

    /** @param pause the time between two transactions from which {@code hasExpired} is asked */
    @SuppressWarnings("unchecked")
    static Producer<byte[], byte[]> of(
            Supplier<Producer<byte[], byte[]>> maker, BooleanSupplier hasExpired, Duration pause) {
        return (Producer<byte[], byte[]>) Proxy.newProxyInstance(
                RenewingProducer.class.getClassLoader(),
                new Class<?>[] {Producer.class},
                new RenewingProducer(maker, hasExpired, pause));
    }

    @Override
    public @Nullable Object invoke(Object proxy, Method method, Object[] arguments) throws Throwable {
        if (method.getName().equals("beginTransaction")) {
            renewIfExpired();
        }
        try {
            return method.invoke(producer, arguments);
        } catch (InvocationTargetException e) {
            throw e.getTargetException();
        }
    }

    private void renewIfExpired() {
        if (System.currentTimeMillis() - usedAt >= pause.toMillis() && hasExpired.getAsBoolean()) {
            producer.close(Duration.ZERO);
            producer = maker.get();
            producer.initTransactions();
        }
        usedAt = System.currentTimeMillis();
    }
}
