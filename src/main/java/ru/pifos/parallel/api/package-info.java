@NullMarked
package ru.pifos.parallel.api;

import org.jspecify.annotations.NullMarked;
