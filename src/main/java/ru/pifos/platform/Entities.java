package ru.pifos.platform;

import jakarta.persistence.EntityManager;
import java.util.Collection;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.hibernate.engine.spi.SessionImplementor;
import org.springframework.stereotype.Component;

/** Hibernate looks through every entity that it holds before each query, so bulk work lets go of those that it is done with. */
@Component
public class Entities {

    private final EntityManager entities;

    Entities(EntityManager entities) {
        this.entities = entities;
    }

    /** Writes these and forgets them. A later change to one of them is lost. */
    public void release(Collection<?> done) {
        if (!done.isEmpty()) {
            entities.flush();
            done.forEach(entities::detach);
        }
    }

    /** The same for all of these classes. */
    public void releaseAll(Class<?>... types) {
        Set<Class<?>> wanted = Set.of(types);
        release(Stream.of(entities.unwrap(SessionImplementor.class)
                        .getPersistenceContextInternal()
                        .reentrantSafeEntityEntries())
                .map(Map.Entry::getKey)
                .filter(entity -> wanted.contains(entity.getClass()))
                .toList());
    }
}
