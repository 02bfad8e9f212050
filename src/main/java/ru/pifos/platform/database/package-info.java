@NullMarked
package ru.pifos.platform.database;

import org.jspecify.annotations.NullMarked;
