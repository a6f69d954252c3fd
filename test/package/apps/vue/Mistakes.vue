<script setup lang="ts">
import 'dynamic-table-form/element';
</script>

<template>
  <!-- @vue-expect-error There is no such mode. -->
  <dtf-form mode="paint" />
  <!-- @vue-expect-error A change has no patch. -->
  <dtf-form @dtf-change="$event.detail.patch" />
</template>
