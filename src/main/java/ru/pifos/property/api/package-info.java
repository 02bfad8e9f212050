@NullMarked
package ru.pifos.property.api;

import org.jspecify.annotations.NullMarked;
