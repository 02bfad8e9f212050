package ru.pifos.platform;

import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Deque;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.WeakHashMap;
import org.hibernate.engine.spi.SharedSessionContractImplementor;
import org.hibernate.generator.BeforeExecutionGenerator;
import org.hibernate.generator.EventType;
import org.hibernate.generator.EventTypeSets;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.simple.JdbcClient;

/**
 * Takes ids in growing blocks, each for one transaction alone. A sequence's step is durable only once its transaction commits, so a block that
 * outlived a crash of the database would be given out a second time.
 */
public final class SequenceIds implements BeforeExecutionGenerator {
    private static final int LARGEST_BLOCK = 1024;
    private static final String NEXT = "select nextval(?::regclass) from generate_series(1, ?) order by 1";

    private final String sequence;

    /** A session lasts one transaction. */
    private final transient Map<SharedSessionContractImplementor, Block> blocks =
            Collections.synchronizedMap(new WeakHashMap<>());

    public SequenceIds(SequenceId id) {
        this.sequence = id.value();
    }

    private static final class Block {
        final Deque<Long> left = new ArrayDeque<>();
        int nextSize = 1;
    }

    @Override
    public Object generate(
            SharedSessionContractImplementor session, Object owner, @Nullable Object current, EventType event) {
        Block block = blocks.computeIfAbsent(session, first -> new Block());
        if (block.left.isEmpty()) {
            session.doWork(connection -> {
                try (PreparedStatement next = connection.prepareStatement(NEXT)) {
                    next.setString(1, sequence);
                    next.setInt(2, block.nextSize);
                    try (ResultSet ids = next.executeQuery()) {
                        while (ids.next()) {
                            block.left.add(ids.getLong(1));
                        }
                    }
                }
            });
            block.nextSize = Math.min(block.nextSize * 32, LARGEST_BLOCK);
        }
        return block.left.remove();
    }

    List<Long> next(JdbcClient jdbc, int count) {
        return jdbc.sql(NEXT)
                .params(sequence, count)
                .query((row, number) -> row.getLong(1))
                .list();
    }

    @Override
    public EnumSet<EventType> getEventTypes() {
        return EventTypeSets.INSERT_ONLY;
    }
}
