@NullMarked
package ru.pifos.property.web;

import org.jspecify.annotations.NullMarked;
