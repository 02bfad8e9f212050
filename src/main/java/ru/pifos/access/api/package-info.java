@NullMarked
package ru.pifos.access.api;

import org.jspecify.annotations.NullMarked;
