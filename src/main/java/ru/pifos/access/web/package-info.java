@NullMarked
package ru.pifos.access.web;

import org.jspecify.annotations.NullMarked;
