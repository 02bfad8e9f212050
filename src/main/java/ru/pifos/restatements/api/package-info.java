@NullMarked
package ru.pifos.restatements.api;

import org.jspecify.annotations.NullMarked;
