package ru.pifos.platform;

import jakarta.persistence.EntityManager;
import java.util.Collection;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import javax.sql.DataSource;
import org.hibernate.engine.spi.SessionImplementor;
import org.hibernate.metamodel.mapping.AttributeMapping;
import org.hibernate.metamodel.mapping.EmbeddableValuedModelPart;
import org.hibernate.persister.entity.EntityPersister;
import org.springframework.jdbc.core.RowCallbackHandler;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;
import ru.pifos.common.Slices;

/** Entities in bulk. Hibernate looks through every one that it holds before each query, so bulk work leaves it none that are done with. */
@Component
public class Entities {

    private final EntityManager entities;
    private final JdbcClient jdbc;

    Entities(EntityManager entities, DataSource dataSource) {
        this.entities = entities;
        this.jdbc = Sql.streaming(dataSource);
    }

    /** Gives new entities of one class their ids, and writes them by their mapping. A later change to one of them is lost. */
    public void insert(List<?> fresh) {
        if (fresh.isEmpty()) {
            return;
        }
        entities.flush();
        SessionImplementor session = entities.unwrap(SessionImplementor.class);
        EntityPersister mapping = session.getEntityPersister(null, fresh.get(0));
        String table = mapping.getMappedTableDetails().getTableName();
        Iterator<Long> ids = BulkInsert.nextIds(jdbc, table, fresh.size()).iterator();
        fresh.forEach(entity -> mapping.setIdentifier(entity, ids.next(), session));
        BulkInsert<Object> insert = BulkInsert.into(table, List.<Object>copyOf(fresh));
        insert.column("id", "bigint", entity -> mapping.getIdentifier(entity, session));
        mapping.forEachAttributeMapping(attribute -> addColumns(insert, attribute, attribute::getValue));
        insert.run(jdbc);
    }

    /** The converters store a value in the same words as a cell does. */
    private static void addColumns(
            BulkInsert<Object> insert, AttributeMapping attribute, BulkInsert.Cell<Object> cell) {
        if (attribute instanceof EmbeddableValuedModelPart embedded) {
            embedded.getEmbeddableTypeDescriptor()
                    .forEachAttributeMapping(part -> addColumns(insert, part, entity -> {
                        Object whole = cell.of(entity);
                        return whole == null ? null : part.getValue(whole);
                    }));
        } else {
            insert.column(attribute.getSelectable(0).getSelectionExpression(), "text", cell);
        }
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
        release(held().filter(entity -> wanted.contains(entity.getClass())).toList());
    }

    /** Does a slice of bulk work, and then writes and forgets every entity that the slice has read. */
    public void releaseAfter(Runnable work) {
        Set<Object> before = Collections.newSetFromMap(new IdentityHashMap<>());
        held().forEach(before::add);
        work.run();
        release(held().filter(entity -> !before.contains(entity)).toList());
    }

    /** Hands the ids that a query gives to the worker a slice at a time, as a query's parameter, and releases what each slice has read. */
    public void inSlices(String query, List<?> parameters, Consumer<String[]> worker) {
        entities.flush();
        Slices.<Long>forEach(
                slice -> jdbc.sql(query).params(parameters).query((RowCallbackHandler)
                        row -> slice.accept(row.getLong(1))),
                ids -> releaseAfter(() -> worker.accept(Sql.array(ids))));
    }

    private Stream<Object> held() {
        return Stream.of(entities.unwrap(SessionImplementor.class)
                        .getPersistenceContextInternal()
                        .reentrantSafeEntityEntries())
                .map(Map.Entry::getKey);
    }
}
