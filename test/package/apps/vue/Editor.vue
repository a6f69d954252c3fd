<script setup lang="ts">
import { reactive, ref, useTemplateRef, watch } from 'vue';
import 'dynamic-table-form/element';
import type { DynamicFormElement } from 'dynamic-table-form/element';

const data = reactive({ name: 'Ada', tags: ['a'] });
const saved = ref('');
const form = useTemplateRef<DynamicFormElement>('form');
watch(data, () => form.value?.editor.refresh());
</script>

<template>
  <form>
    <dtf-form
      ref="form"
      :fields="[
        { model: 'name', required: true },
        { model: 'tags', type: 'string[]' },
      ]"
      :data="data"
      @dtf-submit="saved = JSON.stringify($event.detail.patch)"
    >
      <template dynamic-field-type="string"><input class="mine" dynamic-field-value /></template>
    </dtf-form>
    <button type="button" @click="form?.editor.undo()">Undo</button>
    <button type="button" @click="Object.assign(data, { name: 'Grace', tags: [] })">Load</button>
    <button>Save</button>
    <output id="state">{{ JSON.stringify(data) }}</output>
    <output id="saved">{{ saved }}</output>
  </form>
</template>
